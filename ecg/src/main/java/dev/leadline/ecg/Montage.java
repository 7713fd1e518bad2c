package dev.leadline.ecg;

import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a device's channels combine into leads. Each lead is a weighted sum of channels.
 *
 * <p>The armband's six leads are those of Table 1 in Escalona et al., Sensors 22:7240. The paper's
 * prose repeats Lead 3's formula for Lead 4; this follows the table, whose weights do not sum to
 * zero, so that lead passes common-mode noise.
 */
public final class Montage {
  /** The most channels, and the most leads, that are analysed. */
  public static final int MAX_LEADS = 12;

  private static final String ARMBAND = "armband";
  private static final String CHEST = "Chest";
  private static final List<String> ARM_CHANNELS = List.of("Ch8", "Ch9", "Ch10");
  private static final String ARM_LEADS =
      """
      Lead 1 = Ch8 - Ch10;
      Lead 2 = Ch10 - (Ch8 + Ch9) / 2;
      Lead 3 = Ch9 - (Ch8 + Ch10) / 2;
      Lead 4 = Ch9 - (Ch8 + Ch9 + 2 * Ch10) / 3;
      Lead 5 = Ch8;
      Lead 6 = Ch9 - Ch10;
      """;

  private final String profile;
  private final List<String> channels;
  private final String definitions;
  private final List<String> leads;
  private final double[][] weights;

  private Montage(String profile, List<String> channels, String definitions) {
    if (channels.isEmpty()) {
      throw new IllegalArgumentException("there are no channels; at least one is needed");
    }
    this.profile = profile;
    this.channels = List.copyOf(channels.subList(0, Math.min(MAX_LEADS, channels.size())));
    this.definitions = definitions;
    String formulas = definitions.isBlank() ? formulasOf(profile, this.channels) : definitions;
    if (formulas.isEmpty()) {
      leads = this.channels;
      weights = new double[leads.size()][leads.size()];
      for (int lead = 0; lead < weights.length; lead++) {
        weights[lead][lead] = 1;
      }
    } else {
      Map<String, double[]> parsed = LeadFormulas.parse(formulas, this.channels);
      leads = List.copyOf(parsed.keySet());
      weights = parsed.values().toArray(double[][]::new);
    }
  }

  /**
   * Returns the profile's leads: six for "armband", with Chest if it is there, and otherwise one
   * for each of the first 12 channels.
   *
   * @throws IllegalArgumentException if there is no channel, or the profile lacks one that it needs
   */
  public static Montage of(String profile, List<String> channels) {
    return of(profile, channels, "");
  }

  /**
   * Returns the user's own leads, written as "Lead 1 = Ch8 - Ch10; Mean = (Ch8 + Ch9) / 2", or the
   * profile's if the text is blank.
   *
   * @throws IllegalArgumentException with a line for the user, if the text cannot be understood
   */
  public static Montage of(String profile, List<String> channels, String leadDefinitions) {
    return new Montage(profile.toLowerCase(Locale.ROOT), channels, leadDefinitions.strip());
  }

  /** Returns "armband" if Ch8, Ch9 and Ch10 are among the channels, and otherwise "generic". */
  public static String profileFor(List<String> channels) {
    return ARM_CHANNELS.stream().allMatch(name -> has(channels, name)) ? ARMBAND : "generic";
  }

  public String profile() {
    return profile;
  }

  public List<String> channels() {
    return channels;
  }

  public List<String> leads() {
    return leads;
  }

  /** Returns how much of a channel is in a lead, both by position. */
  public double weight(int lead, int channel) {
    return weights[lead][channel];
  }

  /** Returns the position of the lead named Chest, which times the others, or -1. */
  public int referenceLead() {
    return leads.stream().map(CHEST::equalsIgnoreCase).toList().indexOf(true);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Montage that
        && profile.equals(that.profile)
        && channels.equals(that.channels)
        && leads.equals(that.leads)
        && Arrays.deepEquals(weights, that.weights);
  }

  @Override
  public int hashCode() {
    return Objects.hash(profile, channels, leads);
  }

  @Override
  public String toString() {
    return profile + leads;
  }

  /** Saves this montage, or returns the restored one. */
  Montage state(Snapshot snapshot) {
    List<String> names = new ArrayList<>(channels);
    snapshot.all(String.class, names);
    String savedProfile = snapshot.of(profile);
    String savedDefinitions = snapshot.of(definitions);
    return snapshot.restoring() ? new Montage(savedProfile, names, savedDefinitions) : this;
  }

  private static String formulasOf(String profile, List<String> channels) {
    if (!profile.equals(ARMBAND)) {
      return "";
    }
    if (!profileFor(channels).equals(ARMBAND)) {
      throw new IllegalArgumentException(
          "the armband profile needs channels Ch8, Ch9 and Ch10, not "
              + String.join(", ", channels));
    }
    return has(channels, CHEST) ? ARM_LEADS + "Chest = Chest" : ARM_LEADS;
  }

  private static boolean has(List<String> channels, String name) {
    return channels.stream().anyMatch(name::equalsIgnoreCase);
  }
}
