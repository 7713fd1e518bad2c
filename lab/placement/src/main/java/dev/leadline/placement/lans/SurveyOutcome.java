package dev.leadline.placement.lans;

import dev.leadline.placement.lans.ElectrodePair.PairQuality;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A survey as plain values, for JSON and for tables.
 *
 * @param roi the region of interest, once the coarse stage is over
 * @param candidates the vote, winner first, once the survey is done
 * @param summary where the survey stands, in a sentence or two
 */
public record SurveyOutcome(
    String plan,
    Survey.Stage stage,
    @Nullable String roi,
    List<String> missingSquares,
    @Nullable Choice best,
    List<Choice> candidates,
    List<Recorded> readings,
    String summary) {

  /** One pair, with its votes. */
  public record Choice(Lead lead, int votes, boolean bySnr, boolean byAmplitude, boolean byCv) {}

  /** One square's reading, with the medians of its channels. */
  public record Recorded(
      String square,
      @Nullable Double snrDb,
      @Nullable Double qrsMicrovolts,
      String problem,
      List<Lead> leads) {}

  /** One channel's figures. */
  public record Lead(
      String square,
      int channel,
      String sites,
      String orientation,
      double snrDb,
      double qrsMicrovolts,
      double cvPercent) {

    public static Lead of(PairQuality figures) {
      ElectrodePair pair = figures.pair();
      return new Lead(
          pair.square().id(),
          pair.channel(),
          pair.sites(),
          pair.orientation().toString(),
          figures.snrDb(),
          figures.qrsMicrovolts(),
          figures.cvPercent());
    }
  }

  public static SurveyOutcome of(Survey survey) {
    Survey.Stage stage = survey.stage();
    List<Choice> candidates =
        survey.vote().filter(vote -> stage == Survey.Stage.DONE).stream()
            .flatMap(vote -> vote.candidates().stream())
            .map(
                c ->
                    new Choice(
                        Lead.of(c.figures()), c.votes(), c.bySnr(), c.byAmplitude(), c.byCv()))
            .toList();
    return new SurveyOutcome(
        survey.plan().name(),
        stage,
        survey.roi().filter(roi -> stage != Survey.Stage.COARSE).map(Square::id).orElse(null),
        survey.missing().stream().map(Square::id).toList(),
        candidates.isEmpty() ? null : candidates.get(0),
        candidates,
        survey.readings().stream().map(SurveyOutcome::recorded).toList(),
        summary(survey));
  }

  private static Recorded recorded(SquareReading reading) {
    return new Recorded(
        reading.square().id(),
        reading.usable() ? reading.snrDb() : null,
        reading.usable() ? reading.qrsMicrovolts() : null,
        reading.problem(),
        reading.channels().stream().map(Lead::of).toList());
  }

  private static String summary(Survey survey) {
    String missing = String.join(", ", survey.missing().stream().map(Square::toString).toList());
    return switch (survey.stage()) {
      case COARSE -> "Coarse stage. Still to record: " + missing + ".";
      case FINE ->
          "The region of interest is %s. Still to record: %s."
              .formatted(survey.roi().orElseThrow(), missing);
      case DONE -> verdict(survey.vote().orElseThrow());
      case FAILED -> "No coarse square showed the heart. Check the modules and record again.";
    };
  }

  private static String verdict(Vote vote) {
    PairQuality best = vote.winner().figures();
    List<String> tied = vote.tied().stream().map(other -> other.figures().pair().sites()).toList();
    return String.format(
        Locale.ROOT,
        "The best pair is sites %s, %s on square %s: %.1f dB, %.0f µV, CV %.1f%%, with %d of 3"
            + " votes.%s",
        best.pair().sites(),
        best.pair().orientation(),
        best.pair().square(),
        best.snrDb(),
        best.qrsMicrovolts(),
        best.cvPercent(),
        vote.winner().votes(),
        tied.isEmpty()
            ? ""
            : " It tied with " + String.join(", ", tied) + "; SNR and then amplitude decided.");
  }
}
