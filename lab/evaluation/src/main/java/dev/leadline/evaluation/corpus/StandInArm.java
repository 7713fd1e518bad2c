package dev.leadline.evaluation.corpus;

import dev.leadline.ecg.Montage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Moves a chest recording onto an armband, since no public recording of an arm is known. The two
 * leads are taken as the two directions across the arm, and each electrode gets its own recorded
 * noise. At level 1, a resting arm, detectors do about as well as Escalona et al. (Sensors 22:7240)
 * report. Level 3 is a busy arm.
 */
public final class StandInArm {
  private static final Montage MONTAGE = Montage.of("armband", List.of("Ch8", "Ch9", "Ch10"));

  /** Where the three channels' electrodes and their reference lie round the arm. */
  private static final double[] DEGREES = {176.2, 75.5, 0, 37.8};

  private static final double LEAD_1_MICROVOLTS = 70;
  private static final double SECOND_DIRECTION_SHARE = 0.4;

  /** Each electrode's RMS noise at level 1. */
  private static final double MUSCLE_MICROVOLTS = 3.5;

  private static final double MOTION_MICROVOLTS = 0.8;
  private static final double WANDER_MICROVOLTS = 40;

  private final RecordedNoise muscle;
  private final RecordedNoise motion;
  private final RecordedNoise wander;

  StandInArm(RecordedNoise muscle, RecordedNoise motion, RecordedNoise wander) {
    this.muscle = muscle;
    this.motion = motion;
    this.wander = wander;
  }

  /** Reads the noise from the folder nstdb. */
  public static StandInArm read(Path data) throws IOException {
    return new StandInArm(
        new RecordedNoise(data, "ma"),
        new RecordedNoise(data, "em"),
        new RecordedNoise(data, "bw"));
  }

  /** Returns a whole record of two leads on the standard arm. */
  public Lesson standard(LabelledStrip chest, double level, SeededRandom random) {
    LabelledStrip strip = chest.excerpt(0, chest.seconds(), 1, 0, 1);
    double[] sizes = {strip.swingMicrovolts(0) + 1, strip.swingMicrovolts(1) + 1};
    return record(strip, sizes, 0, SECOND_DIRECTION_SHARE, LEAD_1_MICROVOLTS, level, level, random);
  }

  /** Returns a strip on an arm of any build, with the band turned any way. */
  Lesson any(LabelledStrip strip, SeededRandom random) {
    double[] sizes = {strip.qrsMicrovolts(0), strip.qrsMicrovolts(strip.microvolts().length - 1)};
    double size = LEAD_1_MICROVOLTS * random.scale(0.7, 1.6);
    double level = random.scale(0.7, 4.5) * size / LEAD_1_MICROVOLTS;
    double turn = random.chance(0.5) ? random.between(-0.4, 0.4) : random.between(0, 2 * Math.PI);
    double share = SECOND_DIRECTION_SHARE * random.scale(0.5, 1.5);
    return record(strip, sizes, turn, share, size, level, level * random.scale(0.5, 2.5), random);
  }

  private Lesson record(
      LabelledStrip strip,
      double[] sizes,
      double turn,
      double share,
      double qrsMicrovolts,
      double muscleLevel,
      double motionLevel,
      SeededRandom random) {
    float[] first = strip.microvolts()[0];
    float[] second = strip.microvolts()[strip.microvolts().length - 1];
    float[][] heart = new float[DEGREES.length][first.length];
    float[][] skin = new float[DEGREES.length][];
    for (int electrode = 0; electrode < skin.length; electrode++) {
      double angle = Math.toRadians(DEGREES[electrode]) + turn;
      float ofFirst = (float) (-qrsMicrovolts / 2 * StrictMath.cos(angle) / sizes[0]);
      float ofSecond = (float) (qrsMicrovolts / 2 * share * StrictMath.sin(angle) / sizes[1]);
      for (int i = 0; i < first.length; i++) {
        heart[electrode][i] = ofFirst * first[i] + ofSecond * second[i];
      }
      float[] x = heart[electrode].clone();
      muscle.addInQrsBand(x, muscleLevel * MUSCLE_MICROVOLTS, random);
      motion.addInQrsBand(x, motionLevel * MOTION_MICROVOLTS, random);
      wander.addTo(new float[][] {x}, 0, x.length, new double[] {WANDER_MICROVOLTS}, random);
      skin[electrode] = x;
    }
    LabelledStrip recorded = new LabelledStrip(strip.rateHz(), channels(skin), strip.truth());
    return new Lesson(MONTAGE, recorded, channels(heart), qrsMicrovolts);
  }

  /** Returns each electrode less the last, which is the reference. */
  private static float[][] channels(float[][] electrodes) {
    float[] reference = electrodes[electrodes.length - 1];
    float[][] channels = new float[electrodes.length - 1][reference.length];
    for (int channel = 0; channel < channels.length; channel++) {
      for (int i = 0; i < reference.length; i++) {
        channels[channel][i] = electrodes[channel][i] - reference[i];
      }
    }
    return channels;
  }
}
