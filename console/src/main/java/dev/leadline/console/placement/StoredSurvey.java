package dev.leadline.console.placement;

import dev.leadline.placement.lans.ElectrodePair;
import dev.leadline.placement.lans.ElectrodePair.PairQuality;
import dev.leadline.placement.lans.GridSite;
import dev.leadline.placement.lans.Square;
import dev.leadline.placement.lans.Square.Side;
import dev.leadline.placement.lans.SquareReading;
import dev.leadline.placement.lans.Survey;
import dev.leadline.placement.lans.SurveyOutcome;
import dev.leadline.placement.lans.SurveyPlan;
import dev.leadline.placement.lans.SurveyPlan.Round;
import dev.leadline.reports.placement.TorsoPicture;
import dev.leadline.schemas.avro.SurveyChannel;
import dev.leadline.schemas.avro.SurveyReading;
import dev.leadline.schemas.avro.SurveyRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A survey's record, and what follows from it. A failed square is asked for again until skipped.
 */
record StoredSurvey(SurveyRecord record) {
  Survey survey() {
    return new Survey(
        SurveyPlan.parse(record.getSquares(), Side.FRONT, record.getDeviceIds().size()),
        record.getReadings().stream()
            .filter(stored -> stored.getSkipped() || !stored.getChannels().isEmpty())
            .map(StoredSurvey::reading)
            .toList());
  }

  /** Returns where each module goes next. */
  List<SurveyView.Step> steps() {
    Survey survey = survey();
    List<Square> squares = survey.nextRound().map(Round::squares).orElse(List.of());
    List<SurveyView.Step> steps = new ArrayList<>();
    for (int module = 0; module < squares.size(); module++) {
      Square square = squares.get(module);
      if (survey.reading(square).isEmpty()) {
        steps.add(
            new SurveyView.Step(
                module + 1,
                record.getDeviceIds().get(module),
                square.id(),
                square.corners().stream().map(GridSite::number).toList(),
                stored(square).map(SurveyReading::getProblem).orElse("")));
      }
    }
    return steps;
  }

  void put(SquareReading reading, boolean skipped) {
    forget(reading.square());
    List<SurveyChannel> channels =
        reading.channels().stream()
            .map(
                f ->
                    new SurveyChannel(
                        f.pair().channel(), f.snrDb(), f.qrsMicrovolts(), f.cvPercent()))
            .toList();
    record
        .getReadings()
        .add(new SurveyReading(reading.square().id(), channels, reading.problem(), skipped));
  }

  void forget(Square square) {
    List<SurveyReading> others = new ArrayList<>(record.getReadings());
    stored(square).ifPresent(others::remove);
    record.setReadings(others);
  }

  SurveyView.Heading heading() {
    SurveyOutcome outcome = SurveyOutcome.of(survey());
    return new SurveyView.Heading(
        record.getId(),
        record.getName(),
        record.getCreatedAt(),
        outcome.plan(),
        outcome.stage(),
        outcome.summary());
  }

  SurveyView view() {
    Survey survey = survey();
    SurveyOutcome outcome = SurveyOutcome.of(survey);
    List<SurveyView.Step> steps = steps();
    List<Square> next = steps.stream().map(step -> square(step.square())).toList();
    TorsoPicture picture = TorsoPicture.of(survey);
    steps.forEach(step -> picture.point(square(step.square()), "module " + step.module()));
    List<Round> rounds = survey.rounds();
    SurveyPlan plan = survey.plan();
    Instant since = record.getRecordingSince();
    return new SurveyView(
        heading(),
        record.getSeconds(),
        survey.nextRound().map(rounds::indexOf).map(i -> i + 1).orElse(rounds.size()),
        survey.stage() == Survey.Stage.COARSE ? plan.rounds(plan.costliestRoi()) : rounds.size(),
        steps,
        new Round(next).sharedSites().stream().map(GridSite::number).toList(),
        since == null ? null : since.plusSeconds(record.getSeconds()),
        outcome.readings(),
        outcome.candidates(),
        picture.sides());
  }

  static Square square(String id) {
    return Square.parse(id, Side.FRONT);
  }

  private Optional<SurveyReading> stored(Square square) {
    return record.getReadings().stream().filter(r -> r.getSquare().equals(square.id())).findAny();
  }

  private static SquareReading reading(SurveyReading stored) {
    Square square = square(stored.getSquare());
    return new SquareReading(
        square,
        stored.getChannels().stream().map(c -> figures(square, c)).toList(),
        stored.getProblem());
  }

  private static PairQuality figures(Square square, SurveyChannel stored) {
    return new PairQuality(
        new ElectrodePair(square, stored.getChannel()),
        stored.getSnrDb(),
        stored.getQrsMicrovolts(),
        stored.getCvPercent());
  }
}
