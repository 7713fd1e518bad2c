package dev.leadline.ecg.qrs;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds and labels beats in conditioned signals, tick by tick. Each peak of the envelope is judged
 * by its shape, and the survivors, oldest first, by their context. A plainly normal beat is
 * reported at once. Any doubt about a candidate or its label waits for the next clear beat, or
 * until the deadline.
 */
final class BeatSearch {
  /** A peak is judged when the signal is known this many ticks past it. */
  static final int LOOKAHEAD = Bands.DELAY + Whitener.AFTER;

  /** How far past a candidate its rivals must be known, for a first look and at the deadline. */
  private static final int FIRST_LOOK = 7;

  private static final int DEADLINE = 150;

  /** After 3.6 s, even a beat at 20 bpm would have been found. */
  private static final int SILENT_TICKS = 450;

  /** Log odds: too low to keep a peak, and high enough to need no second look. */
  private static final float HOPELESS = -5;

  private static final float CERTAIN = 4.5f;
  private static final float PLAINLY_NORMAL = 0.95f;

  /** A peak must reach these multiples of the background and of recent beats to be judged. */
  private static final float OVER_BACKGROUND = 1.3f;

  private static final float OF_RECENT_BEATS = 0.012f;
  private static final float HEIGHT_KEPT_PER_BLOCK = 0.96f;
  private static final Beat.Label[] LABELS = Beat.Label.values();
  private static final int VENTRICULAR = List.of(LABELS).indexOf(Beat.Label.V);

  /**
   * The lessons are far richer in ventricular beats than patients are, so a lone one needs these
   * log odds more. One in a run over 100 bpm does not: to miss it could hide a tachycardia.
   */
  private static final float LONE_VENTRICULAR_PENALTY = 1;

  private static final int RUN_TICKS = 75;
  private static final float UNUSUAL_FIT = 0.85f;

  private final Judge judge;
  private final Bands bands;
  private final BandNoise noise;
  private final Envelope envelope;
  private final Templates templates;
  private final RecentIntervals pace = new RecentIntervals();
  private final ShapeFeatures shapes;
  private final ContextFeatures context;
  private final LabelFeatures labels;
  private final StrayMarker marker;
  private final List<Candidate> pending = new ArrayList<>();
  private final RepeatedBeat repeated = new RepeatedBeat(pace);
  private boolean lookedOnce;
  private float beatHeight;
  private long firstTick;
  private Beat.Label label = Beat.Label.N;
  private float labelProbability;

  BeatSearch(int signals, Judge judge, SecondOpinion second) {
    this.judge = judge;
    bands = new Bands(signals);
    noise = new BandNoise(signals);
    envelope = new Envelope(signals);
    Whitener whitener = new Whitener(signals);
    templates = new Templates(bands, noise, whitener);
    shapes = new ShapeFeatures(bands, noise, templates, whitener, second);
    marker = new StrayMarker(bands, noise, whitener);
    context = new ContextFeatures(pace);
    labels = new LabelFeatures(templates, whitener, pace, signals);
  }

  /** Starts a stretch of signal at this tick, keeping what has been learnt. */
  void start(long tick) {
    firstTick = tick;
    bands.clear();
    envelope.clear();
    pace.interrupt();
  }

  void add(long tick, float[] bySignal, int absentMask, BeatDetector.Sink sink) {
    bands.add(tick, bySignal);
    long known = tick - Bands.DELAY;
    if ((known & (BandNoise.BLOCK_TICKS - 1)) == 0 && known >= firstTick + BandNoise.BLOCK_TICKS) {
      noise.update(bands, known, absentMask);
      envelope.reweigh(noise, templates.usual());
      beatHeight = beatHeight * HEIGHT_KEPT_PER_BLOCK + 1e-9f;
    }
    if (tick - Math.max(firstTick, pace.last().tick()) == SILENT_TICKS) {
      templates.silence(pace.last().tick() - firstTick < SILENT_TICKS);
      if (templates.usual().beats == 0) {
        pace.interrupt();
      } else {
        pace.capLastSize(templates.beatSize());
      }
      beatHeight = 0;
    }
    examine(tick, sink);
    while (!pending.isEmpty() && decide(tick - LOOKAHEAD, false, sink)) {
      lookedOnce = false;
    }
  }

  /** Ends the stretch, whose last tick this was, and decides what is pending. */
  void finish(long lastTick, BeatDetector.Sink sink) {
    float[] fading = new float[bands.signals];
    for (long tick = lastTick + 1; tick <= lastTick + LOOKAHEAD; tick++) {
      for (int signal = 0; signal < fading.length; signal++) {
        fading[signal] = 0.97f * bands.wave(tick - 1, signal);
      }
      bands.add(tick, fading);
      examine(tick, sink);
      while (!pending.isEmpty() && decide(tick - LOOKAHEAD, tick == lastTick + LOOKAHEAD, sink)) {
        lookedOnce = false;
      }
    }
  }

  float clarity() {
    return context.clarity();
  }

  void state(Snapshot snapshot) {
    bands.state(snapshot);
    noise.state(snapshot);
    envelope.state(snapshot);
    templates.state(snapshot);
    pace.state(snapshot);
    context.state(snapshot);
    labels.state(snapshot);
    snapshot.all(Candidate.class, pending);
    repeated.state(snapshot);
    shapes.state(snapshot);
    lookedOnce = snapshot.of(lookedOnce);
    beatHeight = snapshot.of(beatHeight);
    firstTick = snapshot.of(firstTick);
  }

  private void examine(long tick, BeatDetector.Sink sink) {
    envelope.add(tick - Bands.DELAY, bands);
    long peak = tick - LOOKAHEAD;
    float height = envelope.height(peak);
    if (height > OVER_BACKGROUND * envelope.background()
        && height > OF_RECENT_BEATS * beatHeight
        && envelope.peaksAt(peak)
        && peak > firstTick + 2
        && shapes.largeEnough(peak)) {
      consider(peak, height, sink);
    }
  }

  private void consider(long peak, float height, BeatDetector.Sink sink) {
    shapes.load(peak);
    Candidate heir =
        pending.isEmpty() && !judge.hearsEveryBeat() ? shapes.heir(peak, height, repeated) : null;
    if (heir != null) {
      templates.matchUsual(peak);
      labels.describeHeir(heir.tick());
      label = Beat.Label.N;
      labelProbability = repeated.labelProbability();
      accept(heir, repeated.inherit(), sink);
      return;
    }
    Candidate candidate = shapes.judge(peak, height, envelope.background(), judge);
    if (candidate.logOdds() > HOPELESS) {
      pending.add(candidate);
    }
  }

  /** Decides the oldest candidate if the time has come, and returns whether it did. */
  private boolean decide(long horizon, boolean ending, BeatDetector.Sink sink) {
    Candidate own = pending.get(0);
    if (pace.hasLast() && pace.since(own.tick()) < ContextFeatures.REFRACTORY) {
      pending.remove(0);
      return true;
    }
    Candidate next = ContextFeatures.next(pending, CERTAIN);
    boolean last =
        ending
            || horizon - own.tick() >= DEADLINE
            || (next.tick() > own.tick() && horizon - next.tick() >= FIRST_LOOK);
    if (!last && (lookedOnce || horizon - own.tick() < FIRST_LOOK)) {
      return false;
    }
    lookedOnce = true;
    if (!ask(own, horizon, last, sink)) {
      return false;
    }
    pending.remove(0);
    return true;
  }

  /** Asks the networks, and returns whether that settles the oldest candidate. */
  private boolean ask(Candidate own, long horizon, boolean last, BeatDetector.Sink sink) {
    double seconds = own.tick() / Bands.RATE_HZ;
    float logOdds = judge.context(seconds, context.describe(pending, horizon));
    if (!last && Math.abs(logOdds) < CERTAIN) {
      return false;
    }
    if (logOdds > 0) {
      templates.match(own.tick());
      choose(judge.label(seconds, labels.describe(pending, horizon)), inRun(own));
      if (!last && (label != Beat.Label.N || labelProbability < PLAINLY_NORMAL)) {
        return false;
      }
      float sureness = Features.probability(logOdds);
      repeated.set(own, label == Beat.Label.N && templates.isUsual(), sureness, labelProbability);
      accept(own, sureness, sink);
    } else {
      context.rejected(own);
    }
    return true;
  }

  /** Returns whether a beat comes fast after, or before, one that is unlike the usual beat. */
  private boolean inRun(Candidate own) {
    Candidate next = ContextFeatures.next(pending, 0);
    long until = next.tick() - own.tick();
    return (pace.since(own.tick()) < RUN_TICKS && pace.last().usualFit() < UNUSUAL_FIT)
        || (until > 0 && until < RUN_TICKS && next.usualFit() < UNUSUAL_FIT);
  }

  private void choose(float[] logProbabilities, boolean inRun) {
    logProbabilities[VENTRICULAR] -= inRun ? 0 : LONE_VENTRICULAR_PENALTY;
    int best = Ranks.first(logProbabilities);
    float total = 0;
    for (float other : logProbabilities) {
      total += Features.exp(other - logProbabilities[best]);
    }
    label = LABELS[best];
    labelProbability = 1 / total;
  }

  private void accept(Candidate beat, float sureness, BeatDetector.Sink sink) {
    boolean stray = templates.isStray() && (label == Beat.Label.N || label == Beat.Label.S);
    double peakTick = templates.learn(beat, sureness, pace, labels.traits);
    if (stray) {
      peakTick = marker.mark(templates.usual(), beat.tick(), peakTick);
    }
    labels.accepted(beat.tick());
    context.accepted(beat);
    pace.accept(beat, sureness);
    beatHeight = Math.min(beat.height(), (beatHeight + beat.height()) / 2);
    sink.beat(peakTick / Bands.RATE_HZ, label, sureness * labelProbability);
  }
}
