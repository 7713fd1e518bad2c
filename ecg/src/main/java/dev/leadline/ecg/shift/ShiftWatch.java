package dev.leadline.ecg.shift;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.ElectrodeShift;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.filter.History;
import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Compares the QRS of normal beats, averaged over 10 s, with the wearer's baseline.
 *
 * <p>Posture and intermittent bundle-branch block change a QRS as much as moving the electrodes by
 * 5 cm does. But those shapes come and go, or come slowly, and a moved electrode gives at once a
 * shape never seen before, which stays. So beside the baseline a few variants are remembered, and a
 * shift is a lasting departure from them all. No variant may be very far from the baseline, so a
 * slow creep is reported in the end too.
 */
public final class ShiftWatch {
  private static final int FORMAT_VERSION = 1;
  private static final double BASELINE_SECONDS = 30;
  private static final double BLOCK_SECONDS = 10;

  /** A block grows until its average is clear of the noise, and is dropped at this length. */
  private static final double LONGEST_BLOCK_SECONDS = 40;

  /** Distances are as {@link QrsAverage#distanceTo} gives them. */
  private static final double DEPARTED = 0.22;

  private static final double RETURNED = 0.8 * DEPARTED;
  private static final double NEW_VARIANT = 0.5 * DEPARTED;
  private static final double FARTHEST_VARIANT = 1;
  private static final double LASTING_SECONDS = 90;
  private static final int LEAST_DEPARTED_BLOCKS = 4;
  private static final int BLOCKS_TO_RETURN = 6;
  private static final int MOST_POSES = 12;
  private static final int MOST_CANDIDATES = 3;
  private static final int MOST_WAITING = 16;

  private final double rateHz;
  private final double delaySeconds;
  private final History filtered;
  private final List<String> leads;
  private final QrsAverage[] averages;

  /** The baseline, and then the variants from the most recently seen; empty while learning. */
  private final List<Pose> poses = new ArrayList<>();

  /** New shapes, which become variants unless they turn out to be the start of a shift. */
  private final List<Pose> candidates = new ArrayList<>();

  private final double[] waitingSeconds = new double[MOST_WAITING];
  private int waiting;
  private double blockStartSeconds = Double.NaN;
  private double departedAtSeconds;
  private double departedSeconds;
  private int departedBlocks;
  private int returnedBlocks;
  private boolean shifted;

  /** Watches the leads in a history of filtered values, which lag the beats by a delay. */
  public ShiftWatch(double rateHz, double delaySeconds, History filtered, List<String> leads) {
    this.rateHz = rateHz;
    this.delaySeconds = delaySeconds;
    this.filtered = filtered;
    this.leads = leads;
    averages = new QrsAverage[leads.size()];
    Arrays.setAll(averages, lead -> new QrsAverage(rateHz));
  }

  /** Takes each beat, and keeps the normal ones. */
  public void beat(Beat beat) {
    if (beat.label() == Beat.Label.N && waiting < MOST_WAITING) {
      waitingSeconds[waiting++] = beat.seconds();
    }
  }

  /** Takes the end of each second that has samples. */
  public void second(long seenIndex, double nowSeconds, Consumer<Finding> out) {
    average(nowSeconds);
    double length = nowSeconds - blockStartSeconds;
    if (!(length >= (poses.isEmpty() ? BASELINE_SECONDS : BLOCK_SECONDS))) {
      return;
    }
    if (2 * Arrays.stream(averages).filter(QrsAverage::clear).count() >= averages.length) {
      if (poses.isEmpty()) {
        poses.add(current());
      } else {
        judge(seenIndex, nowSeconds, out);
      }
      endBlock();
    } else if (length >= LONGEST_BLOCK_SECONDS) {
      endBlock();
    }
  }

  /** Forgets the baseline, ends a shift, and learns afresh from the next beats. */
  public void reset(long seenIndex, double nowSeconds, Consumer<Finding> out) {
    settle(seenIndex, nowSeconds, 0, out);
    poses.clear();
    candidates.clear();
    waiting = 0;
    endBlock();
  }

  /** Returns the baseline and its variants, as versioned bytes. */
  public byte[] baseline() {
    return Snapshot.save(FORMAT_VERSION, snapshot -> baselineState(snapshot, poses));
  }

  /** Takes what {@link #baseline} returned, unless that was for other leads. */
  public void adopt(byte[] baseline) {
    List<Pose> saved = new ArrayList<>();
    Snapshot.restore(baseline, FORMAT_VERSION, snapshot -> baselineState(snapshot, saved));
    poses.clear();
    poses.addAll(saved);
  }

  public void state(Snapshot snapshot) {
    Pose.state(snapshot, poses, averages.length);
    Pose.state(snapshot, candidates, averages.length);
    for (QrsAverage average : averages) {
      average.state(snapshot);
    }
    waiting = snapshot.length(waiting);
    for (int i = 0; i < waiting; i++) {
      waitingSeconds[i] = snapshot.of(waitingSeconds[i]);
    }
    blockStartSeconds = snapshot.of(blockStartSeconds);
    departedAtSeconds = snapshot.of(departedAtSeconds);
    departedSeconds = snapshot.of(departedSeconds);
    departedBlocks = snapshot.of(departedBlocks);
    returnedBlocks = snapshot.of(returnedBlocks);
    shifted = snapshot.of(shifted);
  }

  private void baselineState(Snapshot snapshot, List<Pose> carried) {
    List<String> names = new ArrayList<>(leads);
    snapshot.all(String.class, names);
    Pose.state(snapshot, carried, names.size());
    if (!names.equals(leads)) {
      carried.clear();
    }
  }

  private void average(double nowSeconds) {
    int done = 0;
    for (; done < waiting && waitingSeconds[done] + QrsAverage.REACH_SECONDS < nowSeconds; done++) {
      if (Double.isNaN(blockStartSeconds)) {
        blockStartSeconds = Math.floor(waitingSeconds[done]);
      }
      for (int lead = 0; lead < averages.length; lead++) {
        averages[lead].add(filtered, lead, (waitingSeconds[done] + delaySeconds) * rateHz);
      }
    }
    waiting -= done;
    System.arraycopy(waitingSeconds, done, waitingSeconds, 0, waiting);
  }

  private void judge(long seenIndex, double nowSeconds, Consumer<Finding> out) {
    double fromBaseline = poses.get(0).distanceTo(averages);
    if (Double.isNaN(fromBaseline)) {
      return;
    }
    double nearest = fromBaseline < NEW_VARIANT ? fromBaseline : nearest(fromBaseline);
    if (nearest > (shifted ? RETURNED : DEPARTED)) {
      departed(nowSeconds, fromBaseline);
      if (shifted) {
        out.accept(
            new ElectrodeShift(seenIndex, departedAtSeconds, Double.NaN, 100 * fromBaseline));
      }
    } else if (!shifted) {
      settle(seenIndex, nowSeconds, fromBaseline, out);
      learn(nearest, fromBaseline);
    } else if (++returnedBlocks >= BLOCKS_TO_RETURN) {
      settle(seenIndex, nowSeconds, fromBaseline, out);
    }
  }

  /** Returns the distance to the nearest pose, and moves that to the front of the variants. */
  private double nearest(double fromBaseline) {
    double nearest = fromBaseline;
    int which = 0;
    for (int i = 1; i < poses.size() && nearest >= NEW_VARIANT; i++) {
      double distance = poses.get(i).distanceTo(averages);
      if (distance < nearest) {
        nearest = distance;
        which = i;
      }
    }
    if (which > 1) {
      poses.add(1, poses.remove(which));
    }
    return nearest;
  }

  private void departed(double nowSeconds, double fromBaseline) {
    if (departedBlocks++ == 0) {
      departedAtSeconds = blockStartSeconds;
    }
    returnedBlocks = 0;
    departedSeconds += Math.min(LONGEST_BLOCK_SECONDS, nowSeconds - blockStartSeconds);
    shifted |= departedSeconds >= LASTING_SECONDS && departedBlocks >= LEAST_DEPARTED_BLOCKS;
    if (shifted) {
      candidates.clear();
    } else {
      propose(fromBaseline);
    }
  }

  /** A shape is learnt a block late, so one that straddles a shift cannot hide what follows. */
  private void learn(double nearest, double fromBaseline) {
    poses.addAll(1, candidates);
    poses.subList(Math.min(MOST_POSES, poses.size()), poses.size()).clear();
    boolean learnt = !candidates.isEmpty();
    candidates.clear();
    if (fromBaseline < NEW_VARIANT) {
      poses.get(0).completedFrom(averages);
    } else if ((learnt ? nearest(fromBaseline) : nearest) >= NEW_VARIANT) {
      propose(fromBaseline);
    }
  }

  private void propose(double fromBaseline) {
    if (fromBaseline <= FARTHEST_VARIANT
        && candidates.size() < MOST_CANDIDATES
        && candidates.stream().noneMatch(pose -> pose.distanceTo(averages) < NEW_VARIANT)) {
      candidates.add(current());
    }
  }

  private void settle(long seenIndex, double nowSeconds, double distance, Consumer<Finding> out) {
    if (shifted) {
      out.accept(new ElectrodeShift(seenIndex, departedAtSeconds, nowSeconds, 100 * distance));
    }
    shifted = false;
    departedSeconds = 0;
    departedBlocks = 0;
    returnedBlocks = 0;
  }

  private Pose current() {
    return new Pose(averages.length).completedFrom(averages);
  }

  private void endBlock() {
    blockStartSeconds = Double.NaN;
    for (QrsAverage average : averages) {
      average.forget();
    }
  }
}
