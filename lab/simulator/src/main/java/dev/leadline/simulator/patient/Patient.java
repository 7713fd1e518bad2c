package dev.leadline.simulator.patient;

import dev.leadline.torso.solver.Point;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;

/** A wearer as a device sees them: the heart, with each electrode's noise, wander and hum. */
public final class Patient {
  private static final double MAINS_HZ = 50;
  private static final double NOISE_BAND_HZ = 40;
  private static final double MOTION_HZ = 4;

  /** An open input floats to the amplifier's rail, which is past any converter's range. */
  private static final double RAIL_MICROVOLTS = 1e6;

  private final ElectrodeLayout placement;
  private final double rateHz;
  private final List<PatientEvent> events;
  private final SplittableRandom random;
  private final Heart heart;
  private final Queue<Move> moves = new ArrayDeque<>();
  private final double rMicrovolts;
  private final double noiseMicrovolts;
  private final double[] phases;
  private final double[] motion;
  private final double[] potentials;
  private List<BodyVector> electrodes;
  private long index;

  private record Move(double seconds, List<BodyVector> electrodes) {}

  /** The same seed gives the same samples. */
  public Patient(long seed, ElectrodeLayout placement, double rateHz, List<PatientEvent> events) {
    this.placement = placement;
    this.rateHz = rateHz;
    this.events = List.copyOf(events);
    random = new SplittableRandom(seed);
    heart = new Heart(random.split(), this::happens);
    rMicrovolts = placement.rMicrovolts() * random.nextDouble(0.85, 1.15);
    List<BodyVector> sites =
        placement.electrodes().stream().map(e -> e.varied(0.12, random)).toList();
    double gain = rMicrovolts / (sites.get(0).dot(heart.rPeak()) - sites.get(2).dot(heart.rPeak()));
    electrodes = sites.stream().map(site -> site.times(gain)).toList();
    double inBand = (0.7 + rMicrovolts / 250) * random.nextDouble(0.7, 1.4);
    noiseMicrovolts = inBand * Math.sqrt(rateHz / 2 / NOISE_BAND_HZ);
    phases = random.doubles(sites.size(), 0, 2 * Math.PI).toArray();
    motion = new double[sites.size()];
    potentials = new double[sites.size()];
  }

  public ElectrodeLayout placement() {
    return placement;
  }

  /** From a time on, the electrodes have the torso model's lead vectors. Call it in time order. */
  public void moveElectrodes(double seconds, List<Point> leadVectors) {
    moves.add(
        new Move(
            seconds, leadVectors.stream().map(v -> new BodyVector(v.y(), -v.z(), v.x())).toList()));
  }

  /** Fills in the next sample of each channel, and returns whether the electrodes are on. */
  public boolean sample(double[] microvolts) {
    double seconds = index++ / rateHz;
    while (!moves.isEmpty() && moves.element().seconds <= seconds) {
      electrodes = moves.remove().electrodes;
    }
    BodyVector dipole = heart.at(seconds);
    for (int e = 0; e < potentials.length; e++) {
      potentials[e] = electrodes.get(e).dot(dipole) + interference(e, seconds);
    }
    boolean on = !happens(PatientEvent.Kind.LEAD_OFF, seconds);
    for (int c = 0; c < microvolts.length; c++) {
      microvolts[c] = on ? placement.channel(c, potentials) : RAIL_MICROVOLTS;
    }
    return on;
  }

  private double interference(int electrode, double seconds) {
    double phase = phases[electrode];
    double wander =
        0.08 * heart.breath(seconds + phase)
            + 0.1 * Math.sin(0.31 * seconds + phase)
            + 0.06 * Math.sin(0.083 * seconds + 3 * phase);
    double hum = (2 + Math.sin(phase)) * Math.sin(2 * Math.PI * MAINS_HZ * seconds + phase / 10);
    boolean moving = happens(PatientEvent.Kind.MOTION, seconds);
    double leak = 2 * Math.PI * MOTION_HZ / rateHz;
    motion[electrode] +=
        (moving ? Math.sqrt(2 * leak) * random.nextGaussian() : 0) - leak * motion[electrode];
    return rMicrovolts * (wander + 0.12 * motion[electrode])
        + hum
        + noiseMicrovolts * (moving ? 4 : 1) * random.nextGaussian();
  }

  private boolean happens(PatientEvent.Kind kind, double seconds) {
    for (PatientEvent event : events) {
      if (event.kind() == kind && event.holdsAt(seconds)) {
        return true;
      }
    }
    return false;
  }

  /** Something that happens to a patient, again and again. Times are seconds from the start. */
  public record PatientEvent(Kind kind, double firstAt, double lasts, double every) {
    /** What happens. */
    public enum Kind {
      VENTRICULAR_TACHYCARDIA,
      ATRIAL_FIBRILLATION,
      /** Every other beat is ventricular. With a length of about a second, a single one is. */
      BIGEMINY,
      /** The sinus node stops. */
      PAUSE,
      LEAD_OFF,
      MOTION
    }

    boolean holdsAt(double seconds) {
      return seconds >= firstAt && (seconds - firstAt) % every < lasts;
    }
  }
}
