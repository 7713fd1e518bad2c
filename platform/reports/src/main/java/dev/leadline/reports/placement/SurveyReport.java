package dev.leadline.reports.placement;

import static dev.leadline.reports.page.Words.number;

import dev.leadline.placement.lans.ElectrodePair;
import dev.leadline.placement.lans.SquareReading;
import dev.leadline.placement.lans.Survey;
import dev.leadline.placement.lans.SurveyOutcome;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Page;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A survey's result, and every reading. */
public final class SurveyReport {
  private SurveyReport() {}

  public static Page of(Survey survey, Path folder) {
    Page page = new Page("LANS survey", survey.plan().name() + " on " + folder);
    addResult(page, survey);
    addReadings(page, survey);
    return page;
  }

  static void addResult(Page page, Survey survey) {
    SurveyOutcome outcome = SurveyOutcome.of(survey);
    page.section(
        "The survey's result",
        Html.text(outcome.summary()),
        Html.pictures(TorsoPicture.of(survey).sides()),
        Html.note("The outline is the region of interest, and the red line the best pair."));
    if (!outcome.candidates().isEmpty()) {
      page.section(
          "The vote",
          Html.table(
              "Sites|Square|Orientation|SNR, dB|QRS, µV|CV, %|Votes",
              outcome.candidates(),
              choice ->
                  List.of(
                      choice.lead().sites(),
                      choice.lead().square(),
                      choice.lead().orientation(),
                      starred(choice.bySnr(), number(choice.lead().snrDb(), 1)),
                      starred(choice.byAmplitude(), number(choice.lead().qrsMicrovolts(), 0)),
                      starred(choice.byCv(), number(choice.lead().cvPercent(), 1)),
                      choice.votes())),
          Html.note("★ is among the three best in and around the region of interest."));
    }
  }

  private static void addReadings(Page page, Survey survey) {
    page.section(
        "Every channel: SNR in dB / QRS in µV",
        Html.table(
            "Square|1 top|2 bottom|3 left|4 right|5 principal|6 counter",
            survey.readings().stream()
                .sorted(
                    Comparator.comparing((SquareReading r) -> r.square().side())
                        .thenComparing(r -> r.square().number()))
                .toList(),
            SurveyReport::row),
        survey.readings().stream()
            .filter(reading -> !reading.problem().isEmpty())
            .map(reading -> Html.note(reading.square().id(), ": ", reading.problem(), "."))
            .toList());
  }

  private static List<?> row(SquareReading reading) {
    List<String> cells = new ArrayList<>(List.of(reading.square().id()));
    for (ElectrodePair pair : ElectrodePair.all(reading.square())) {
      cells.add(
          reading.channels().stream()
              .filter(figures -> figures.pair().equals(pair))
              .map(
                  figures ->
                      number(figures.snrDb(), 1) + " / " + number(figures.qrsMicrovolts(), 0))
              .findAny()
              .orElse("–"));
    }
    return cells;
  }

  private static String starred(boolean placed, String figure) {
    return placed ? "★ " + figure : figure;
  }
}
