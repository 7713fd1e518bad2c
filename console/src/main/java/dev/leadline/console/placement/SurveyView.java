package dev.leadline.console.placement;

import dev.leadline.placement.lans.Survey;
import dev.leadline.placement.lans.SurveyOutcome;
import dev.leadline.reports.page.Svg;
import dev.leadline.schemas.avro.SurveyRecord;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A survey, as the API gives it.
 *
 * @param rounds at most, until the coarse stage is over
 * @param sharedSites where two modules of this round need an electrode
 */
public record SurveyView(
    Heading heading,
    int seconds,
    int round,
    int rounds,
    List<Step> steps,
    List<Integer> sharedSites,
    @Nullable Instant recordingEndsAt,
    List<SurveyOutcome.Recorded> squares,
    List<SurveyOutcome.Choice> candidates,
    List<Svg> pictures) {

  /** What a list of surveys shows. */
  public record Heading(
      String id, String name, Instant createdAt, String plan, Survey.Stage stage, String summary) {}

  /** Where one module goes, and why the last try there failed, if it did. */
  public record Step(
      int module, String deviceId, String square, List<Integer> sites, String problem) {}

  /** Returns where each module of a stored survey goes next. */
  public static List<Step> stepsOf(SurveyRecord record) {
    return new StoredSurvey(record).steps();
  }
}
