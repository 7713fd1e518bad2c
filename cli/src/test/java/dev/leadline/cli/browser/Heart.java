package dev.leadline.cli.browser;

import dev.leadline.recordings.EcgStream;
import java.util.List;
import java.util.Random;

/** An endless ECG at 75 bpm, which a test can stop and start. */
final class Heart implements EcgStream {
  static final int BPM = 75;

  private static final double RATE_HZ = 250;
  private static final double BEAT_SECONDS = 60.0 / BPM;
  private static final int SAMPLES_AT_ONCE = 25;
  private static final double NOISE_MICROVOLTS = 5;

  /** P, Q, R, S and T: seconds into the beat, width in seconds, and microvolts. */
  private static final double[][] WAVES = {
    {0.12, 0.022, 120},
    {0.255, 0.008, -90},
    {0.28, 0.011, 1_100},
    {0.305, 0.009, -220},
    {0.53, 0.045, 260}
  };

  private final Random noise = new Random(1);
  private volatile boolean beating = true;
  private boolean thisBeat;
  private long index;

  void beat(boolean on) {
    beating = on;
  }

  @Override
  public int read(double[][] microvolts) {
    for (int i = 0; i < SAMPLES_AT_ONCE; i++, index++) {
      long intoBeat = index % Math.round(BEAT_SECONDS * RATE_HZ);
      thisBeat = intoBeat == 0 ? beating : thisBeat;
      microvolts[0][i] = NOISE_MICROVOLTS * noise.nextGaussian();
      for (int w = 0; thisBeat && w < WAVES.length; w++) {
        double widths = (intoBeat / RATE_HZ - WAVES[w][0]) / WAVES[w][1];
        microvolts[0][i] += WAVES[w][2] * Math.exp(-widths * widths / 2);
      }
    }
    return SAMPLES_AT_ONCE;
  }

  @Override
  public String name() {
    return "heart";
  }

  @Override
  public double rateHz() {
    return RATE_HZ;
  }

  @Override
  public String profile() {
    return "generic";
  }

  @Override
  public List<String> channels() {
    return List.of("II");
  }

  @Override
  public boolean calibrated() {
    return true;
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  @Override
  public void close() {}
}
