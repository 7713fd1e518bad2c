package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * The shapes of one patient's beats, and which of them is the usual one.
 *
 * <p>The usual shape is the commonest among beats timed like normal ones, with narrow shapes
 * favoured. Premature beats count for little and fast runs of broad ones for almost nothing, so
 * bigeminy and ventricular tachycardia do not take its place. The labels play no part, so a wrong
 * one cannot feed on itself.
 */
final class Templates {
  private static final int SLOTS = 7;
  static final float TOLERANCE = 0.1f;
  private static final float PLAINLY_USUAL = 0.96f;

  /** The share of a beat's energy, beyond noise, that its template may leave unexplained. */
  private static final float MOST_MISFIT = 0.16f;

  private static final float USUAL_BONUS = 0.02f;
  private static final int BEATS_AVERAGED = 12;
  private static final int ESTABLISHED_BEATS = 10;
  private static final int KNOWN_BEATS = 4;
  private static final float NOISY_SHARE = 0.2f;
  private static final float SHARE_BEATS = 60;
  private static final float NORMAL_SHARE_BEATS = 30;
  private static final float SURE_ENOUGH_TO_LEARN = 0.7f;
  private static final float TAKEOVER = 1.2f;

  /** Ticks between beats at 100 bpm. */
  private static final float FAST_RR = 75;

  /** The beat last matched, aligned with the usual shape, and how it fits. */
  final Shape beat;

  float usualFit;
  float usualGain;
  float ownFit;
  float noiseShare;

  private final Bands bands;
  private final BandNoise noise;
  private final Whitener whitener;
  private final Template[] slots = new Template[SLOTS];
  private final float[] scratch;
  private final float[] trust;
  private int usual;
  private int previous = -1;
  private float beatSize = 1;
  private int own;
  private float ownGain;
  private double ownCentre;
  private double usualCentre;

  Templates(Bands bands, BandNoise noise, Whitener whitener) {
    this.bands = bands;
    this.noise = noise;
    this.whitener = whitener;
    Arrays.setAll(slots, slot -> new Template(bands.signals));
    beat = new Shape(bands.signals);
    scratch = new float[(Shape.QRS_TICKS + 3) * bands.cells];
    trust = new float[bands.signals];
  }

  Template usual() {
    return slots[usual];
  }

  Template[] all() {
    return slots;
  }

  /** Returns the template of the beat last matched, or the usual one if it has none. */
  Template own() {
    return slots[own < 0 ? usual : own];
  }

  boolean isNew() {
    return own < 0;
  }

  boolean isUsual() {
    return own == usual;
  }

  /**
   * Returns whether the beat last matched has no known shape, and noise may be why. In a clean
   * signal its shape is truly new, and timing it as a usual beat could disguise a tachycardia.
   */
  boolean isStray() {
    return noiseShare > NOISY_SHARE
        && usual().beats >= KNOWN_BEATS
        && (own < 0 || own().beats < KNOWN_BEATS);
  }

  boolean repeatsPrevious() {
    return own >= 0 && own == previous;
  }

  /** Returns the running {@link Candidate#size} of beats. */
  float beatSize() {
    return beatSize;
  }

  /** Finds the template that a beat belongs to, and leaves the whitener on the usual one. */
  void match(long tick) {
    whitener.load(bands, noise, tick, usual(), TOLERANCE);
    whitener.align(usual().shape, 0, Whitener.REACH);
    takeUsualFit(tick);
    for (int slot = 0; slot < SLOTS && usualFit < PLAINLY_USUAL; slot++) {
      if (slot != usual && slots[slot].beats > 0) {
        whitener.align(slots[slot].shape, 0, Whitener.REACH);
        consider(slot, tick, 0);
      }
    }
    beat.cut(bands, usualCentre, scratch);
  }

  /** Matches a beat that the whitener, loaded at this tick, has just found plainly usual. */
  void matchUsual(long tick) {
    takeUsualFit(tick);
    beat.cut(bands, usualCentre, scratch);
  }

  /** Learns from the beat last matched, and returns the time of its R peak in ticks. */
  double learn(Candidate candidate, float sureness, RecentIntervals pace, float[] traits) {
    beatSize += (candidate.size() - beatSize) * (usual().beats < 2 ? 1 : 0.2f);
    float slide = own < 0 ? 0 : Features.clamp((int) (own().shape.imbalance() / 2), 1) / 2;
    if (ownCentre + slide != usualCentre) {
      beat.cut(bands, ownCentre + slide, scratch);
    }
    weighSignals();
    if (sureness < SURE_ENOUGH_TO_LEARN) {
      previous = own;
      return ownCentre + (own < 0 ? beat.peak(Float.NaN, trust) : own().peak);
    }
    if (own < 0) {
      own = freeSlot();
    }
    double peak = ownCentre + (own().beats == 0 ? beat.peak(Float.NaN, trust) : own().peak);
    absorb(own(), traits);
    count(normalness(pace.since(candidate.tick()), pace));
    previous = own;
    return peak;
  }

  /**
   * Beats have stopped. If little was known before, that may have been an artefact, beside which
   * real beats look too small, so it is forgotten. So is the size of any late outlier.
   */
  void silence(boolean soonAfterStart) {
    if (usual().beats < (soonAfterStart ? 3 : 1) * ESTABLISHED_BEATS) {
      Arrays.setAll(slots, slot -> new Template(bands.signals));
      previous = -1;
      beatSize = 1;
      return;
    }
    float usualSize = 0;
    for (int signal = 0; signal < bands.signals; signal++) {
      usualSize += usual().shape.energy(signal, 1) + usual().shape.energy(signal, 2);
    }
    beatSize = Math.min(beatSize, usualSize);
  }

  void state(Snapshot snapshot) {
    for (Template template : slots) {
      template.state(snapshot);
    }
    usual = snapshot.of(usual);
    previous = snapshot.of(previous);
    beatSize = snapshot.of(beatSize);
  }

  private void takeUsualFit(long tick) {
    own = -1;
    ownFit = 0;
    ownCentre = (double) tick;
    usualFit = whitener.correlation;
    usualGain = whitener.gain;
    usualCentre = tick + (usual().beats == 0 ? 0 : (double) whitener.lag);
    noiseShare = whitener.noiseEnergy() / (Whitener.total(whitener.signalEnergy) + 1e-6f);
    consider(usual, tick, USUAL_BONUS + Math.min(0.1f, noiseShare / 4));
  }

  private void consider(int slot, long tick, float bonus) {
    float fit = whitener.correlation;
    float misfit = 1 - fit * fit - Math.min(0.45f, 1.3f * noiseShare);
    boolean sized = whitener.gain > 0.55f && whitener.gain < 1.8f;
    boolean fits = misfit < (sized ? MOST_MISFIT : MOST_MISFIT / 3);
    if (slots[slot].beats > 0 && fit > 0 && fits && fit + bonus > ownFit) {
      own = slot;
      ownFit = fit + bonus;
      ownGain = whitener.gain;
      ownCentre = tick + (double) whitener.lag;
    }
  }

  /** A signal's say in where the R peak is falls as noise comes to fill it. */
  private void weighSignals() {
    Shape known = own < 0 ? beat : own().shape;
    for (int signal = 0; signal < trust.length; signal++) {
      int cell = signal * Bands.COUNT;
      float floor = whitener.noisePower[cell + 2] + whitener.noisePower[cell + 3];
      float energy = known.energy(signal) + 1e-3f;
      trust[signal] = own < 0 ? 1 / (energy + 10 * Shape.QRS_TICKS * floor) : 1;
    }
  }

  private int freeSlot() {
    int rarest = usual().beats == 0 ? usual : (usual + 1) % SLOTS;
    for (int slot = 0; slot < SLOTS && usual().beats > 0; slot++) {
      if (slot != usual && worth(slots[slot]) < worth(slots[rarest])) {
        rarest = slot;
      }
    }
    Template template = slots[rarest];
    template.beats = 0;
    template.share = 0;
    template.normalShare = 0;
    template.likeness = 0.8f;
    template.peak = Float.NaN;
    return rarest;
  }

  /** A shape that has come often is kept over a one-off, even if it has not been seen of late. */
  private static float worth(Template template) {
    return template.share + Math.min(template.beats, 20) * 0.002f;
  }

  private void absorb(Template template, float[] traits) {
    template.beats = Math.min(template.beats + 1, 1000);
    float take = 1f / Math.min(template.beats, BEATS_AVERAGED);
    float keep = 1 - take;
    if (template.beats > 2) {
      take /= 1 + 6 * Math.min(1, noiseShare);
      // A change of size is followed within a few beats, faster than one of shape.
      float resize = noiseShare < 0.3f ? 1 + Features.clamp(ownGain - 1, 0.8f) / 4 : 1;
      keep = (1 - take) * resize;
    }
    template.shape.blend(keep, beat, take);
    template.peak = template.shape.peak(template.peak, trust);
    if (template.beats > 1) {
      template.likeness += (Math.min(1, ownFit) - template.likeness) * Math.max(take, 0.1f);
    }
    for (int i = 0; i < traits.length; i++) {
      template.traits[i] += (traits[i] - template.traits[i]) / Math.min(template.beats, 10);
    }
    if (template.beats == 1) {
      System.arraycopy(traits, 0, template.traits, 0, traits.length);
    }
  }

  /** Returns how much a beat's timing and width speak for its shape being the normal one. */
  private float normalness(float rr, RecentIntervals pace) {
    boolean premature = rr < 0.85f * pace.interval(0) && rr < 0.95f * pace.median();
    boolean broader = own().shape.breadth() > 1.15f * usual().shape.breadth();
    if (own != usual && broader && rr < FAST_RR) {
      return 0.01f;
    }
    float slowness = Math.min(1, rr / FAST_RR);
    return (premature ? 0.1f : 1) * slowness * slowness;
  }

  private void count(float normalness) {
    for (Template template : slots) {
      if (template.beats > 0) {
        float seen = template == own() ? 1 : 1e-9f;
        template.share += (seen - template.share) / SHARE_BEATS;
        template.normalShare += (seen - template.normalShare) * normalness / NORMAL_SHARE_BEATS;
        template.beatsSinceSeen =
            template == own() ? 0 : Math.min(template.beatsSinceSeen + 1, 999);
      }
    }
    if (own != usual && claim(own()) > TAKEOVER * claim(usual())) {
      usual = own;
    }
  }

  private static float claim(Template template) {
    float breadth = template.shape.breadth();
    return template.normalShare / (breadth * breadth + 1e-3f);
  }
}
