package dev.leadline.ecg.shift;

import dev.leadline.ecg.state.Snapshot;
import java.util.List;

/** The QRS as all the leads showed it at one time. A lead that was too noisy is left blank. */
final class Pose {
  private final float[][] shapes;
  private final boolean[] known;

  Pose(int leads) {
    shapes = new float[leads][QrsAverage.SHAPE_POINTS];
    known = new boolean[leads];
  }

  /** Fills the leads that are blank from those averages that are clear, and returns this. */
  Pose completedFrom(QrsAverage[] averages) {
    for (int lead = 0; lead < known.length; lead++) {
      if (!known[lead] && averages[lead].clear()) {
        averages[lead].shape(shapes[lead]);
        known[lead] = true;
      }
    }
    return this;
  }

  /**
   * Returns the distance over the leads that are clear in both; NaN if there is none. It is halfway
   * between their mean and their least, because a device that moves changes every lead, while
   * posture often changes only a small one.
   */
  double distanceTo(QrsAverage[] averages) {
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    int leads = 0;
    for (int lead = 0; lead < known.length; lead++) {
      if (known[lead] && averages[lead].clear()) {
        double distance = averages[lead].distanceTo(shapes[lead]);
        sum += distance;
        least = Math.min(least, distance);
        leads++;
      }
    }
    return (sum / leads + least) / 2;
  }

  void state(Snapshot snapshot) {
    snapshot.array(known);
    for (float[] shape : shapes) {
      snapshot.array(shape);
    }
  }

  /** Saves or restores a list of poses. */
  static void state(Snapshot snapshot, List<Pose> poses, int leads) {
    int count = snapshot.length(poses.size());
    if (snapshot.restoring()) {
      poses.clear();
    }
    for (int i = 0; i < count; i++) {
      if (snapshot.restoring()) {
        poses.add(new Pose(leads));
      }
      poses.get(i).state(snapshot);
    }
  }
}
