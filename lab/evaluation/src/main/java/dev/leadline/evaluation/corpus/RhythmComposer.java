package dev.leadline.evaluation.corpus;

import static dev.leadline.evaluation.corpus.Truth.Presence.THROUGHOUT;
import static dev.leadline.evaluation.corpus.Truth.Presence.UNKNOWN;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.alerts.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Lays a patient's beats out in the rhythms that recordings seldom hold: 15 to 300 bpm, sustained
 * ventricular tachycardia and fibrillation, heart block, pacing that fails, and standstill under
 * any atrial rhythm.
 */
final class RhythmComposer {
  private final SeededRandom random;
  private final BeatWave normal;
  private final List<BeatWave> ventricular;
  private final double[] ventricularGain;
  private final double end;
  private final float[][] microvolts;
  private final AtrialWaves atria;
  private final List<Mark> beats = new ArrayList<>();
  private final List<Truth.Stretch> stretches = new ArrayList<>();
  private final double breathing;
  private final double pGain;
  private double rr;
  private double now;

  RhythmComposer(SeededRandom random, BeatWave normal, List<BeatWave> ventricular, double seconds) {
    this.random = random;
    this.normal = normal;
    this.ventricular = ventricular;
    ventricularGain =
        ventricular.stream()
            .mapToDouble(wave -> random.scale(0.5, 2.4) * normal.size() / wave.size())
            .toArray();
    end = seconds;
    microvolts = new float[BeatWave.LEADS][(int) (seconds * LabelledStrip.RATE_HZ)];
    atria = new AtrialWaves(random, microvolts, normal.size());
    breathing = random.scale(0.01, 0.15);
    pGain = random.chance(0.1) ? 0 : random.chance(0.2) ? random.between(1, 2.5) : 1;
    rr = random.chance(0.2) ? random.scale(0.22, 2.5) : random.scale(0.5, 1.3);
    now = random.between(-0.5, 0);
  }

  LabelledStrip compose() {
    if (random.chance(0.1)) {
      paced(end);
    } else if (random.chance(0.1)) {
      flutter(end);
    } else if (random.chance(0.85)) {
      sinus(random.between(4, end / 4 + 2), 0, 0);
    }
    while (now < end) {
      double seconds = random.between(4, end / 4 + 4);
      switch (random.below(24)) {
        case 0, 1, 2 -> tachycardia(random.chance(0.4) ? random.between(1, 4) : 1.5 * seconds);
        case 3, 4, 5, 6 -> standstill(random.scale(1.8, 22));
        case 7, 8 -> fibrillation(1.5 * seconds);
        case 9 -> supraventricular(seconds);
        case 10 -> rr = Math.max(0.25, Math.min(3, rr * random.scale(0.5, 2.5)));
        case 11 -> run(random.between(0.7, 2), seconds, random.below(ventricular.size()), 0);
        case 12, 13 -> sinus(seconds, random.chance(0.5) ? 1 : 0.3, 0);
        case 14 -> sinus(seconds, 0.05, random.chance(0.3) ? 1 : 0.2);
        case 15, 16, 17 -> block(1.5 * seconds);
        case 18 -> flutter(1.5 * seconds);
        case 19, 20 -> ventricularFibrillation(1.5 * seconds);
        default -> sinus(seconds, 0.03, 0.02);
      }
    }
    // Drawn atria would teach the drawing, so nothing is learnt about them here.
    Truth truth = new Truth(beats, stretches).unknown(Sign.ATRIAL);
    return new LabelledStrip(LabelledStrip.RATE_HZ, microvolts, truth);
  }

  private void sinus(double seconds, double ventricularChance, double atrialChance) {
    double jitter = random.scale(0.003, 0.05);
    double coupling = random.between(0.5, 0.85);
    int focus = random.below(ventricular.size());
    for (double until = now + seconds; now < until; ) {
      double interval = rr * (1 + jitter * (random.normal() / 2 + StrictMath.sin(now * 1.5)));
      conducted(interval, Label.N, pGain);
      double early = Math.max(0.3, Math.min(0.75, rr * coupling * random.between(0.94, 1.06)));
      if (rr > 0.42 && random.chance(ventricularChance)) {
        ectopic(early, focus, 1, Label.V);
        boolean interpolated = rr - early > 0.4 && random.chance(0.2);
        now += (interpolated ? 0.08 : rr) - early;
      } else if (rr > 0.42 && random.chance(atrialChance)) {
        conducted(early, Label.S, random.between(-1, 1));
        now += rr * random.between(0, 0.25);
      }
    }
  }

  private void tachycardia(double seconds) {
    double twist = random.chance(0.25) ? random.between(0.3, 1) : 0;
    double interval = random.scale(0.21, 0.58);
    int first = beats.size();
    run(interval, seconds, random.below(ventricular.size()), twist);
    Span span = new Span(beats.get(first).seconds() - 0.2, now + 0.25);
    mark(Sign.VENTRICULAR, beats.size() - first > 3 ? THROUGHOUT : UNKNOWN, span);
    if (60 / interval > Truths.FLUTTER_BPM) {
      mark(Sign.FIBRILLATION, UNKNOWN, span);
    }
    now += random.between(0, 0.6);
  }

  private void run(double interval, double seconds, int focus, double twist) {
    now += Math.max(0, 0.36 - interval);
    for (double until = now + seconds; now < until; ) {
      double turn = twist * (0.5 - StrictMath.cos(now * 2) / 2);
      double next = interval * (1 + (0.015 + twist / 15) * random.normal());
      ectopic(next, focus, 1 - 0.6 * turn, Label.V);
      int other = (focus + 1) % ventricular.size();
      ventricular.get(other).addTo(microvolts, now, interval, 0, turn * ventricularGain[other] / 2);
    }
  }

  /** Without these, every smooth drawn wave that the networks meet would be an artefact. */
  private void ventricularFibrillation(double seconds) {
    double start = now + random.between(0.2, 0.5);
    now = start + seconds;
    double height = normal.size() * random.scale(0.2, 1.8);
    double hertz = random.scale(3.5, 7.5);
    for (float[] lead : microvolts) {
      int from = (int) Math.min(lead.length, Math.max(0, start) * LabelledStrip.RATE_HZ);
      int to = (int) Math.min(lead.length, now * LabelledStrip.RATE_HZ);
      DrawnNoise.waves(
          lead, from, to, height * random.scale(0.3, 0.7), hertz, random.between(0, 0.2), random);
    }
    mark(Sign.QRS, UNKNOWN, new Span(start, now));
    for (Sign sign : List.of(Sign.VENTRICULAR, Sign.FIBRILLATION)) {
      mark(sign, THROUGHOUT, new Span(start + 0.3, now - 0.3));
      mark(sign, UNKNOWN, new Span(start, now));
    }
    if (random.chance(0.4)) {
      shock();
    }
  }

  /** A defibrillator throws the baseline far off, and the heart is often still after it. */
  private void shock() {
    for (float[] lead : microvolts) {
      double height = normal.size() * random.sign() * random.scale(1, 8);
      DrawnNoise.recovery(lead, (int) (Math.max(0, now) * LabelledStrip.RATE_HZ), height, random);
    }
    mark(Sign.QRS, UNKNOWN, new Span(now, now + 0.4));
    standstill(random.between(4, 15));
  }

  private void supraventricular(double seconds) {
    double interval = random.scale(0.2, 0.45);
    double p = random.between(-0.5, 1);
    for (double start = now; now < start + seconds; ) {
      Label label = now < start + 3 && rr > 1.3 * interval ? Label.S : Label.N;
      conducted(interval * (1 + 0.01 * random.normal()), label, p);
    }
  }

  private void fibrillation(double seconds) {
    double mean = Math.min(1.3, rr * random.between(0.6, 1));
    double start = now;
    while (now < start + seconds) {
      conducted(Math.max(0.27, mean * random.scale(0.62, 1.5)), Label.N, 0);
      if (random.chance(0.04)) {
        ectopic(random.between(0.36, 0.6), random.below(ventricular.size()), 1, Label.V);
      } else if (random.chance(0.04)) {
        now += random.scale(1, 8);
      }
    }
    atria.fibrillation(start, now);
  }

  /** Atrial flutter, of which every second wave or so is conducted, and at times none. */
  private void flutter(double seconds) {
    double interval = random.between(0.17, 0.28);
    int ratio = 2 + random.below(4);
    double start = now;
    while (now < start + seconds) {
      int waves = ratio + (random.chance(0.15) ? random.below(4) : 0);
      conducted(interval * waves, Label.N, 0);
      now += random.chance(0.1) ? interval * Math.rint(random.scale(6, 60)) : 0;
    }
    atria.flutter(start, now, interval);
  }

  /** Complete heart block: P waves at their own pace, and slow escapes. */
  private void block(double seconds) {
    double interval = random.scale(1.2, 4);
    boolean junctional = random.chance(0.5);
    int focus = random.below(ventricular.size());
    double start = now;
    while (now < start + seconds) {
      double next = interval * random.between(0.9, 1.1);
      if (junctional) {
        conducted(next, Label.N, 0);
      } else {
        ectopic(next, focus, 1, Label.V);
      }
    }
    pWaves(start, now);
  }

  /** Pacing, with spikes that at times go on and capture nothing. */
  private void paced(double seconds) {
    DoubleConsumer spike = atria.pacemaker();
    double interval = random.between(0.6, 1.1);
    boolean dual = random.chance(0.4);
    double lead = random.between(0.04, 0.09);
    int failures = 0;
    for (double until = now + seconds; now < until; failures--) {
      if (failures > 0) {
        now += interval;
      } else {
        ectopic(interval, 0, 1, Label.Q);
        failures = random.chance(0.08) ? 2 + random.below(10) : 0;
      }
      spike.accept(now - lead);
      if (dual) {
        spike.accept(now - lead - 0.17);
      }
    }
  }

  private void standstill(double seconds) {
    if (random.chance(0.55)) {
      pWaves(now, now + seconds);
    } else if (random.chance(0.3)) {
      atria.fibrillation(now, now + seconds);
    }
    now += seconds;
  }

  private void pWaves(double from, double to) {
    double interval = random.chance(0.6) ? Math.max(0.35, rr) : random.scale(0.35, 1.5);
    if (random.chance(0.6)) {
      atria.pWaves(from + interval - 0.16, to, interval);
      return;
    }
    double gain = Math.max(1, pGain) * random.scale(0.8, 2);
    for (double at = from + interval; at < to; at += interval) {
      normal.addTo(microvolts, at, interval, gain, 0);
    }
  }

  private void conducted(double interval, Label label, double p) {
    now += interval;
    normal.addTo(microvolts, now, Math.min(interval, 1.3 * rr), p, sway());
    beats.add(new Mark(now, label));
  }

  private void ectopic(double interval, int focus, double gain, Label label) {
    now += interval;
    ventricular
        .get(focus)
        .addTo(microvolts, now, interval + 0.1, 0, gain * sway() * ventricularGain[focus]);
    beats.add(new Mark(now, label));
  }

  private void mark(Sign sign, Truth.Presence presence, Span span) {
    stretches.add(new Truth.Stretch(sign, presence, span));
  }

  private double sway() {
    return 1 + breathing * (StrictMath.sin(now * 1.5) + random.normal() / 3);
  }
}
