package dev.leadline.placement.arm;

import dev.leadline.ecg.Montage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Where the armband's electrodes fall round a circular arm, after Escalona et al., Sensors 22:7240.
 *
 * <p>Electrode angles run the way the strap wraps, from Ch10 at the armpit. Lead axes follow the
 * paper's Table 1, whose angles run the other way, from the chest plane. The paper does not say
 * where the ground electrode is, other than between Ch10 and Ch9; here it is halfway.
 */
public record ArmGeometry(double circumferenceCm) {
  /** The paper's mean BMI, for when a wearer's is not known. */
  public static final double USUAL_BMI = 24.9;

  static final Montage MONTAGE = Montage.of("armband", List.of("Ch8", "Ch9", "Ch10"));

  private static final double CM_PER_BMI = 1.1455;
  private static final double BMI_OFFSET = 0.0481;
  private static final double LEAST_BMI = 14;
  private static final double GREATEST_BMI = 60;
  private static final double LEAST_CM = 16;
  private static final double GREATEST_CM = 70;
  private static final List<String> ELECTRODES = List.of("Ch10", "GND", "Ch9", "Ch8");
  private static final double[] STRAP_CM = {0, 3, 6, 14};
  private static final double[] TABLE_1_DEGREES = {0, 30, -60, -90, -30, 60};

  /** An electrode, with its distance from Ch10 along the strap. */
  public record Electrode(String name, double strapCm, double degrees) {}

  /**
   * The axis of a lead on this arm, from -90 to 90 degrees.
   *
   * @param nominalDegrees the paper's rounded figure
   */
  public record Axis(String lead, double degrees, double nominalDegrees) {}

  /**
   * Checks that the strap fits such an arm.
   *
   * @throws IllegalArgumentException with a line for the user
   */
  public ArmGeometry {
    require("the arm's circumference in cm", circumferenceCm, LEAST_CM, GREATEST_CM);
  }

  /** Estimates the circumference by the paper's Equation 1, which is good to about 5%. */
  public static ArmGeometry ofBmi(double bmi) {
    require("the BMI", bmi, LEAST_BMI, GREATEST_BMI);
    return new ArmGeometry(CM_PER_BMI * (bmi + BMI_OFFSET));
  }

  public List<Electrode> electrodes() {
    List<Electrode> electrodes = new ArrayList<>();
    for (int i = 0; i < STRAP_CM.length; i++) {
      electrodes.add(
          new Electrode(ELECTRODES.get(i), STRAP_CM[i], 360 * STRAP_CM[i] / circumferenceCm));
    }
    return electrodes;
  }

  public List<Axis> axes() {
    List<Axis> axes = new ArrayList<>();
    for (int lead = 0; lead < TABLE_1_DEGREES.length; lead++) {
      double[] vector = vector(lead);
      double degrees = folded(Math.toDegrees(Math.atan2(vector[1], vector[0])));
      axes.add(new Axis(MONTAGE.leads().get(lead), degrees, TABLE_1_DEGREES[lead]));
    }
    return axes;
  }

  /** Returns a lead's vector in diameters of the arm: along the 0° axis, then the 90° axis. */
  double[] vector(int lead) {
    double[] ground = place("GND");
    double[] vector = new double[2];
    for (int channel = 0; channel < MONTAGE.channels().size(); channel++) {
      double[] place = place(MONTAGE.channels().get(channel));
      vector[0] += MONTAGE.weight(lead, channel) * (place[0] - ground[0]);
      vector[1] += MONTAGE.weight(lead, channel) * (place[1] - ground[1]);
    }
    return vector;
  }

  /** Returns the same axis as an angle from -90 to 90 degrees. */
  static double folded(double degrees) {
    return Math.IEEEremainder(degrees, 180);
  }

  private double[] place(String electrode) {
    double radians = 2 * Math.PI * STRAP_CM[ELECTRODES.indexOf(electrode)] / circumferenceCm;
    return new double[] {Math.cos(radians) / 2, -Math.sin(radians) / 2};
  }

  private static void require(String what, double value, double least, double greatest) {
    if (!(value >= least && value <= greatest)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT, "%s is %s; it must be from %.0f to %.0f", what, value, least, greatest));
    }
  }
}
