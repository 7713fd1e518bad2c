package dev.leadline.loadtest.torso;

import dev.leadline.loadtest.patient.Patient;
import dev.leadline.loadtest.patient.Placement;
import dev.leadline.service.Failure;
import dev.leadline.torso.LeadVectors;
import dev.leadline.torso.body.Physique;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.solver.Point;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  private static final Pattern SQUARE = Pattern.compile("(?:(front|back)-)?(\\d{1,2})");
  private static final double SIDE_METRES = 0.05;
  private static final double TOP_SITES_METRES = 0.09;
  private static final int ACROSS = 5;
  private static final int FRONT_SQUARES = 25;
  private static final int BACK_SQUARES = 30;

  /** The front has no squares between its third and fourth rows of sites. */
  private static final int FRONT_GAP_ROW = 2;

  /** {@link Placement#PATCH}'s corners, clockwise from the right: lower right, upper right, ... */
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

  private static Site.OnTrunk centre(String square) {
    Matcher name = SQUARE.matcher(square.strip().toLowerCase(Locale.ROOT));
    int index = name.matches() ? Integer.parseInt(name.group(2)) - 1 : -1;
    boolean back = index >= 0 && "back".equals(name.group(1));
    if (index < 0 || index >= (back ? BACK_SQUARES : FRONT_SQUARES)) {
      throw Failure.usage(
          "there is no square '%s'; give front-1 to front-25 or back-1 to back-30"
              .formatted(square));
    }
    int row = index / ACROSS;
    int siteRow = !back && row >= FRONT_GAP_ROW ? row + 1 : row;
    double right = (index % ACROSS - (ACROSS - 1) / 2.0) * SIDE_METRES;
    return new Site.OnTrunk(
        back, toWearer(back, right), TOP_SITES_METRES - (siteRow + 0.5) * SIDE_METRES);
  }

  /** The viewer's right is the wearer's left from the front, and their right from behind. */
  private static double toWearer(boolean back, double viewersRight) {
    return back ? -viewersRight : viewersRight;
  }
}
