package dev.leadline.placement.lans;

import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Quality.Cause;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.Spread;
import dev.leadline.placement.lans.ElectrodePair.PairQuality;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What one recording on a square showed.
 *
 * @param channels those that could be measured
 * @param problem why the others could not, with the remedy; empty if all six were
 */
public record SquareReading(Square square, List<PairQuality> channels, String problem) {
  /** How long the paper records each square. */
  public static final int SECONDS = 60;

  public static final int LEAST_SECONDS = 20;

  private static final int LEAST_BEATS = 10;
  private static final double MOST_FAULTY_SHARE = 0.25;

  /** Faults of the recording. A small or noisy signal is instead a finding about the place. */
  private static final Set<Cause> FAULTS =
      Set.of(Cause.MISSING, Cause.LEAD_OFF, Cause.FLAT, Cause.CLIPPED);

  /** Measures a module's six channels. */
  public static SquareReading of(Square square, AnalysedRecording analysed) {
    if (analysed.leads().size() != ElectrodePair.CHANNELS) {
      return failed(
          square,
          "it has %d leads; record with a six-channel module".formatted(analysed.leads().size()));
    }
    if (analysed.seconds() < LEAST_SECONDS) {
      return failed(square, "it is under " + LEAST_SECONDS + " s long; record for a minute");
    }
    if (analysed.usualBeatSeconds().length < LEAST_BEATS) {
      return failed(square, "it shows no steady heartbeat; check the electrodes and record again");
    }
    List<Measurement.Lead> leads = analysed.measurement().orElseThrow().leads();
    List<PairQuality> measured = new ArrayList<>();
    List<String> lost = new ArrayList<>();
    for (ElectrodePair pair : ElectrodePair.all(square)) {
      int lead = pair.channel() - 1;
      Measurement.Cleanup figures = leads.get(lead).cleanup();
      if (analysed.shareWith(lead, FAULTS) <= MOST_FAULTY_SHARE
          && Double.isFinite(figures.snrDb() + figures.qrsMicrovolts() + figures.qrsCvPercent())) {
        measured.add(
            new PairQuality(
                pair, figures.snrDb(), figures.qrsMicrovolts(), figures.qrsCvPercent()));
      } else {
        lost.add(pair.sites());
      }
    }
    String problem =
        "no sound signal from %s (flat, clipped or missing); check the electrodes and record again";
    return new SquareReading(
        square,
        List.copyOf(measured),
        lost.isEmpty() ? "" : problem.formatted(String.join(", ", lost)));
  }

  /** Returns a reading that shows nothing. */
  public static SquareReading failed(Square square, String problem) {
    return new SquareReading(square, List.of(), problem);
  }

  public boolean usable() {
    return !channels.isEmpty();
  }

  /** Returns the median over the channels, or NaN. */
  public double snrDb() {
    return Spread.of(channels, PairQuality::snrDb).median();
  }

  /** Returns the median over the channels, or NaN. */
  public double qrsMicrovolts() {
    return Spread.of(channels, PairQuality::qrsMicrovolts).median();
  }
}
