package dev.leadline.console.placement;

import dev.leadline.console.history.PatientHistory;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.OperatorActions;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.console.ward.Ward;
import dev.leadline.placement.lans.Square;
import dev.leadline.placement.lans.SquareReading;
import dev.leadline.placement.lans.SurveyPlan;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.SurveyRecord;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Guided LANS surveys. Both a survey and its samples are in Kafka, and a recording is only a start
 * time, so any console can carry on from any step. Any thread may call this.
 */
public final class Surveys {
  private static final int MOST_SURVEYS = 200;

  /** How long a recording's last samples may take to reach Kafka. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  private final Ward ward;
  private final PatientHistory history;
  private final OperatorActions orders;
  private final InstantSource clock;

  public Surveys(Ward ward, PatientHistory history, OperatorActions orders, InstantSource clock) {
    this.ward = ward;
    this.history = history;
    this.orders = orders;
    this.clock = clock;
  }

  /** Returns every survey, the newest first. */
  public List<SurveyView.Heading> list() {
    return history.table(Topics.SURVEYS).values().stream()
        .sorted(Comparator.comparing(SurveyRecord::getCreatedAt).reversed())
        .map(record -> new StoredSurvey(record).heading())
        .toList();
  }

  public SurveyView view(String id) {
    return find(id).view();
  }

  public synchronized SurveyView begin(
      String name, SurveyPlan plan, List<String> deviceIds, int seconds) {
    if (deviceIds.stream().distinct().count() < deviceIds.size()) {
      throw Kind.INVALID.because("A module is listed twice. List each once.");
    }
    if (history.table(Topics.SURVEYS).size() >= MOST_SURVEYS) {
      throw Kind.CONFLICT.because("There are " + MOST_SURVEYS + " surveys. Delete an old one.");
    }
    List<String> squares = plan.coarse().stream().map(Square::id).toList();
    String id = UUID.randomUUID().toString();
    SurveyRecord record =
        new SurveyRecord(id, name, clock.instant(), squares, deviceIds, seconds, List.of(), null);
    orders.survey(id, record);
    return new StoredSurvey(record).view();
  }

  /** Deletes a survey, and returns it as it was. */
  public synchronized SurveyView delete(String id) {
    SurveyView last = view(id);
    orders.survey(id, null);
    return last;
  }

  /** Starts to record the next round. */
  public SurveyView start(String id) {
    return whileIdle(
        id,
        survey -> {
          if (survey.steps().isEmpty()) {
            throw Kind.CONFLICT.because("This survey has nothing left to record.");
          }
          for (SurveyView.Step step : survey.steps()) {
            if (!device(step).connected()) {
              throw Kind.CONFLICT.because(step.deviceId() + " is not connected. Switch it on.");
            }
          }
          survey.record().setRecordingSince(clock.instant());
        });
  }

  public SurveyView cancel(String id) {
    return change(id, survey -> survey.record().setRecordingSince(null));
  }

  /** Turns the recording into readings. With none under way it changes nothing. */
  public synchronized SurveyView measure(String id) {
    StoredSurvey survey = find(id);
    Instant since = survey.record().getRecordingSince();
    if (since == null) {
      return survey.view();
    }
    int seconds = survey.record().getSeconds();
    boolean over = clock.instant().isAfter(since.plusSeconds(seconds).plus(GRACE));
    for (SurveyView.Step step : survey.steps()) {
      CapturedSamples capture = new CapturedSamples(history, device(step), since, seconds);
      if (!capture.full() && !over) {
        throw Kind.CONFLICT.because("The recording is not over. Try again when it is.");
      }
      survey.put(read(StoredSurvey.square(step.square()), capture), false);
    }
    survey.record().setRecordingSince(null);
    return save(survey);
  }

  /** Goes on without a square of the next round. */
  public SurveyView skip(String id, Square square) {
    return whileIdle(
        id,
        survey -> {
          if (!survey.survey().missing().contains(square)) {
            throw Kind.CONFLICT.because("Square " + square + " is not waiting to be recorded.");
          }
          survey.put(SquareReading.failed(square, "skipped"), true);
        });
  }

  /** Forgets a square's reading, so that it is asked for again. */
  public SurveyView forget(String id, Square square) {
    return whileIdle(id, survey -> survey.forget(square));
  }

  private static SquareReading read(Square square, CapturedSamples capture) {
    try {
      return capture
          .take()
          .map(take -> SquareReading.of(square, take))
          .orElse(
              SquareReading.failed(square, "no samples came; check the module and record again"));
    } catch (IllegalArgumentException e) {
      return SquareReading.failed(square, String.valueOf(e.getMessage()));
    }
  }

  private MonitoredDevice device(SurveyView.Step step) {
    return Objects.requireNonNullElse(
        ward.device(step.deviceId()), MonitoredDevice.unheard(step.deviceId()));
  }

  /** The squares being recorded follow from the readings, so those must hold still meanwhile. */
  private SurveyView whileIdle(String id, Consumer<StoredSurvey> edit) {
    return change(
        id,
        survey -> {
          if (survey.record().getRecordingSince() != null) {
            throw Kind.CONFLICT.because("A recording is under way. Wait for it, or cancel it.");
          }
          edit.accept(survey);
        });
  }

  private synchronized SurveyView change(String id, Consumer<StoredSurvey> edit) {
    StoredSurvey survey = find(id);
    edit.accept(survey);
    return save(survey);
  }

  private SurveyView save(StoredSurvey survey) {
    orders.survey(survey.record().getId(), survey.record());
    return survey.view();
  }

  private StoredSurvey find(String id) {
    SurveyRecord record = history.table(Topics.SURVEYS).get(id);
    if (record == null) {
      throw Kind.NOT_FOUND.because("There is no such survey. It may have been deleted.");
    }
    return new StoredSurvey(record);
  }
}
