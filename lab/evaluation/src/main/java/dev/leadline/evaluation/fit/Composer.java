package dev.leadline.evaluation.fit;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.evaluation.Reference;
import dev.leadline.evaluation.Reference.Mark;
import java.util.ArrayList;
import java.util.List;

/**
 * Lays a patient's beats out in the rhythms that recordings seldom hold: 20 to 300 bpm, sustained
 * ventricular tachycardia, escape rhythms, and standstill with or without P waves.
 */
final class Composer {
  private final Dice dice;
  private final BeatWave normal;
  private final List<BeatWave> ventricular;
  private final double[] ventricularGain;
  private final double end;
  private final float[][] microvolts;
  private final List<Mark> beats = new ArrayList<>();
  private final double breathing;
  private final double pGain;
  private double rr;
  private double now;

  Composer(Dice dice, BeatWave normal, List<BeatWave> ventricular, double seconds) {
    this.dice = dice;
    this.normal = normal;
    this.ventricular = ventricular;
    ventricularGain =
        ventricular.stream()
            .mapToDouble(wave -> dice.scale(0.6, 2.4) * normal.size() / wave.size())
            .toArray();
    end = seconds;
    microvolts = new float[BeatWave.LEADS][(int) (seconds * Strip.RATE_HZ)];
    breathing = dice.scale(0.01, 0.15);
    pGain = dice.chance(0.1) ? 0 : 1;
    rr = dice.chance(0.2) ? dice.scale(0.22, 2.5) : dice.scale(0.5, 1.3);
    now = dice.between(-0.5, 0);
  }

  Strip compose() {
    if (dice.chance(0.9)) {
      sinus(dice.between(5, 20), 0, 0);
    }
    while (now < end) {
      double seconds = dice.between(4, 20);
      switch (dice.below(16)) {
        case 0, 1, 2 -> tachycardia(dice.chance(0.4) ? dice.between(1, 4) : 1.5 * seconds);
        case 3, 4 -> standstill(dice.between(2, 12));
        case 5, 6 -> fibrillation(1.5 * seconds);
        case 7 -> supraventricular(seconds);
        case 8 -> rr = Math.max(0.25, Math.min(3, rr * dice.scale(0.5, 2.5)));
        case 9 -> run(dice.between(0.7, 2), seconds, dice.below(ventricular.size()), 0);
        case 10, 11 -> sinus(seconds, dice.chance(0.5) ? 1 : 0.3, 0);
        case 12 -> sinus(seconds, 0.05, dice.chance(0.3) ? 1 : 0.2);
        default -> sinus(seconds, 0.03, 0.02);
      }
    }
    return new Strip(Strip.RATE_HZ, microvolts, new Reference(beats, List.of()));
  }

  private void sinus(double seconds, double ventricularChance, double atrialChance) {
    double jitter = dice.scale(0.003, 0.05);
    double coupling = dice.between(0.5, 0.85);
    int focus = dice.below(ventricular.size());
    for (double until = now + seconds; now < until; ) {
      double interval = rr * (1 + jitter * (dice.normal() / 2 + StrictMath.sin(now * 1.5)));
      conducted(interval, Label.N, pGain);
      double early = Math.max(0.3, Math.min(0.75, rr * coupling * dice.between(0.94, 1.06)));
      if (rr > 0.42 && dice.chance(ventricularChance)) {
        ectopic(early, focus, 1);
        boolean interpolated = rr - early > 0.4 && dice.chance(0.2);
        now += (interpolated ? 0.08 : rr) - early;
      } else if (rr > 0.42 && dice.chance(atrialChance)) {
        conducted(early, Label.S, dice.between(-1, 1));
        now += rr * dice.between(0, 0.25);
      }
    }
  }

  private void tachycardia(double seconds) {
    double twist = dice.chance(0.25) ? dice.between(0.3, 1) : 0;
    run(dice.scale(0.21, 0.58), seconds, dice.below(ventricular.size()), twist);
    now += dice.between(0, 0.6);
  }

  private void run(double interval, double seconds, int focus, double twist) {
    now += Math.max(0, 0.36 - interval);
    for (double until = now + seconds; now < until; ) {
      double turn = twist * (0.5 - StrictMath.cos(now * 2) / 2);
      ectopic(interval * (1 + (0.015 + twist / 15) * dice.normal()), focus, 1 - 0.6 * turn);
      int other = (focus + 1) % ventricular.size();
      ventricular.get(other).addTo(microvolts, now, interval, 0, turn * ventricularGain[other] / 2);
    }
  }

  private void supraventricular(double seconds) {
    double interval = dice.scale(0.2, 0.45);
    double p = dice.between(-0.5, 1);
    for (double start = now; now < start + seconds; ) {
      conducted(
          interval * (1 + 0.01 * dice.normal()),
          now < start + 3 && rr > 1.3 * interval ? Label.S : Label.N,
          p);
    }
  }

  private void fibrillation(double seconds) {
    double mean = Math.min(1.3, rr * dice.between(0.6, 1));
    double waves = normal.size() * dice.scale(0.01, 0.1);
    double step = 2 * Math.PI * dice.between(4, 8) / Strip.RATE_HZ;
    double wander = dice.between(0, 0.12);
    double phase = 0;
    for (int i = index(now); i < index(now + seconds); i++) {
      phase += step + wander * dice.normal();
      double value = waves * (StrictMath.sin(phase) + 0.3 * StrictMath.sin(2 * phase));
      microvolts[0][i] += (float) value;
      microvolts[1][i] += (float) (value * 0.6);
    }
    for (double until = now + seconds; now < until; ) {
      conducted(Math.max(0.27, mean * dice.scale(0.62, 1.5)), Label.N, 0);
      if (dice.chance(0.04)) {
        ectopic(dice.between(0.36, 0.6), dice.below(ventricular.size()), 1);
      }
    }
  }

  private void standstill(double seconds) {
    double p = dice.chance(0.5) ? pGain : 0;
    for (double until = now + seconds; now < until; ) {
      now += rr;
      normal.addTo(microvolts, now, rr, p, 0);
    }
  }

  private void conducted(double interval, Label label, double p) {
    now += interval;
    normal.addTo(microvolts, now, Math.min(interval, 1.3 * rr), p, sway());
    beats.add(new Mark(now, label));
  }

  private void ectopic(double interval, int focus, double gain) {
    now += interval;
    ventricular
        .get(focus)
        .addTo(microvolts, now, interval + 0.1, 0, gain * sway() * ventricularGain[focus]);
    beats.add(new Mark(now, Label.V));
  }

  private double sway() {
    return 1 + breathing * (StrictMath.sin(now * 1.5) + dice.normal() / 3);
  }

  private int index(double seconds) {
    return (int) Math.max(0, Math.min(microvolts[0].length, seconds * Strip.RATE_HZ));
  }
}
