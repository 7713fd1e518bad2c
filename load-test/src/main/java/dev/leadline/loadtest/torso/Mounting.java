package dev.leadline.loadtest.torso;

import dev.leadline.loadtest.patient.Patient;
import dev.leadline.loadtest.patient.Placement;
import dev.leadline.placement.lans.Side;
import dev.leadline.placement.lans.Square;
import dev.leadline.service.Failure;
import dev.leadline.torso.LeadVectors;
import dev.leadline.torso.body.Physique;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.solver.Point;
import java.util.List;
import java.util.stream.Stream;

/**
 * WFEES modules on squares of the LANS grid, all on one wearer, and how they then slip.
 *
 * @param squares one for each device, such as "front-9" or "back-12"
 * @param turnDegrees clockwise, to someone who faces the module
 * @param leftMetres a shift toward the wearer's left
 * @param fromSeconds when the turn and the shift happen
 */
public record Mounting(
    List<String> squares,
    double turnDegrees,
    double leftMetres,
    double upMetres,
    double fromSeconds) {
  private static final double SIDE_METRES = dev.leadline.placement.lans.Site.PITCH_METRES;
  private static final double TOP_SITES_METRES = 0.09;

  /** {@link Placement#PATCH}'s corners, as angles clockwise from the viewer's right. */
  private static final List<Integer> CORNER_DEGREES = List.of(45, -45, -135, 135);

  private static final long WEARER_SEED = 0;

  /** Solved when a module is first mounted, so that nothing else waits for it. */
  private static final class Model {
    static final LeadVectors VECTORS = new LeadVectors(Physique.NORMAL);
  }

  /** Throws a {@link Failure} if there is no such square. */
  public Mounting {
    squares = List.copyOf(squares);
    squares.forEach(Mounting::centre);
  }

  /** Returns the wearer as one of the modules sees them. */
  public Patient patient(int device, double rateHz) {
    Site.OnTrunk centre = centre(squares.get(device));
    Patient patient = new Patient(WEARER_SEED, Placement.PATCH, rateHz, List.of());
    patient.moveElectrodes(0, corners(centre, 0));
    patient.moveElectrodes(fromSeconds, corners(centre.moved(leftMetres, upMetres), turnDegrees));
    return patient;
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
    Square square;
    try {
      square = Square.parse(name, Side.FRONT);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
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
