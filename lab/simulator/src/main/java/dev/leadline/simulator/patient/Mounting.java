package dev.leadline.simulator.patient;

import dev.leadline.placement.arm.ArmGeometry;
import dev.leadline.placement.lans.Square;
import dev.leadline.placement.lans.Square.Side;
import dev.leadline.service.Failure;
import dev.leadline.simulator.patient.Patient.PatientEvent;
import dev.leadline.torso.LeadVectors;
import dev.leadline.torso.body.Physique;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.solver.Point;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Where devices are on the torso model, and how they then slip. An armband is just under the left
 * armpit. Any other device has its electrodes on the corners of a square of the LANS grid.
 *
 * @param squares one for each device, such as "front-9" or "back-12", all on one wearer; or none,
 *     for devices that each have their own
 * @param turnDegrees clockwise to someone who faces the device; an armband's front moves outward
 * @param leftMetres a shift toward the wearer's left, which an armband cannot make
 * @param fromSeconds when the turn and the shift happen
 */
public record Mounting(
    List<String> squares,
    double turnDegrees,
    double leftMetres,
    double upMetres,
    double fromSeconds) {
  private static final double SIDE_METRES = dev.leadline.placement.lans.GridSite.PITCH_METRES;
  private static final double TOP_SITES_METRES = 0.09;

  /** {@link ElectrodeLayout#PATCH}'s corners, as angles clockwise from the viewer's right. */
  private static final List<Integer> CORNER_DEGREES = List.of(45, -45, -135, 135);

  private static final long WEARER_SEED = 0;

  /** The square that won the WFEES paper's survey. */
  private static final String USUAL_SQUARE = "front-9";

  private static final List<ArmGeometry.Electrode> STRAP =
      ArmGeometry.ofBmi(Physique.NORMAL.bmi()).electrodes();
  private static final double ARMPIT_DEGREES = -90;
  private static final double STRAP_UP_METRES = 0.065;

  /** Solved when a device is first mounted, so that nothing else waits for it. */
  private static final class Model {
    static final LeadVectors VECTORS = new LeadVectors(Physique.NORMAL);
  }

  /** Throws a {@link Failure} if there is no such square. */
  public Mounting {
    squares = List.copyOf(squares);
    squares.forEach(Mounting::centre);
  }

  /** Returns the one wearer of all squares, as a WFEES module on one of them sees them. */
  public static Patient volunteer(String square, double rateHz) {
    return new Mounting(List.of(square), 0, 0, 0, 0)
        .patient(0, ElectrodeLayout.PATCH, rateHz, List.of());
  }

  /** Returns the wearer as one device sees them. The events befall only a wearer of its own. */
  public Patient patient(
      int device, ElectrodeLayout placement, double rateHz, List<PatientEvent> events) {
    boolean own = squares.isEmpty();
    Patient patient =
        new Patient(own ? device : WEARER_SEED, placement, rateHz, own ? events : List.of());
    if (placement.isOnArm()) {
      patient.moveElectrodes(0, strap(0, 0));
      patient.moveElectrodes(fromSeconds, strap(turnDegrees, upMetres));
    } else {
      Site.OnTrunk centre = centre(own ? USUAL_SQUARE : squares.get(device));
      patient.moveElectrodes(0, corners(centre, 0));
      patient.moveElectrodes(fromSeconds, corners(centre.moved(leftMetres, upMetres), turnDegrees));
    }
    return patient;
  }

  /** Returns Ch8, Ch9, Ch10 and the chest electrode, each against the strap's ground. */
  private static List<Point> strap(double turnDegrees, double upMetres) {
    Function<String, Point> onStrap =
        name -> {
          double round =
              STRAP.stream().filter(e -> e.name().equals(name)).findAny().orElseThrow().degrees();
          return Model.VECTORS.at(
              new Site.OnArm(ARMPIT_DEGREES + round + turnDegrees, STRAP_UP_METRES + upMetres));
        };
    Point ground = onStrap.apply("GND");
    return Stream.concat(
            Stream.of("Ch8", "Ch9", "Ch10").map(onStrap),
            Stream.of(Model.VECTORS.at(Site.parse("V5"))))
        .map(vector -> vector.minus(ground))
        .toList();
  }

  private static List<Point> corners(Site.OnTrunk centre, double turnDegrees) {
    double reach = SIDE_METRES / Math.sqrt(2);
    Stream<Double> angles = CORNER_DEGREES.stream().map(d -> Math.toRadians(d + turnDegrees));
    return angles
        .map(a -> centre.moved(toWearer(centre.back(), reach * Math.cos(a)), -reach * Math.sin(a)))
        .map(Model.VECTORS::at)
        .toList();
  }

  private static Site.OnTrunk centre(String name) {
    Square square = Failure.checked(() -> Square.parse(name, Side.FRONT));
    var topLeft = square.corners().get(0);
    boolean back = square.side() == Side.BACK;
    return new Site.OnTrunk(
        back,
        toWearer(back, topLeft.acrossMetres() + SIDE_METRES / 2),
        TOP_SITES_METRES - topLeft.downMetres() - SIDE_METRES / 2);
  }

  /** The viewer's right is the wearer's left from the front, and their right from behind. */
  private static double toWearer(boolean back, double viewersRight) {
    return back ? -viewersRight : viewersRight;
  }
}
