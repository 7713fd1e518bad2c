package dev.leadline.console.api;

import static io.vertx.core.http.HttpMethod.DELETE;
import static io.vertx.core.http.HttpMethod.POST;
import static io.vertx.core.http.HttpMethod.PUT;

import dev.leadline.console.audit.AuditEntry.Action;
import dev.leadline.console.placement.ArmMap;
import dev.leadline.console.placement.SurveyView;
import dev.leadline.console.placement.Surveys;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.placement.arm.ArmGeometry;
import dev.leadline.placement.arm.PolarMap;
import dev.leadline.placement.lans.Square;
import dev.leadline.placement.lans.Square.Side;
import dev.leadline.placement.lans.SquareReading;
import dev.leadline.placement.lans.SurveyPlan;
import dev.leadline.service.security.Role;
import io.vertx.core.http.HttpMethod;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Fitting a device: surveys, an armband's map, and the baseline of ELECTRODE_SHIFT. */
final class PlacementRoutes {
  private static final String SURVEYS = "/api/surveys";
  private static final int LONGEST_TEXT = 100;
  private static final int LONGEST_SECONDS = 300;
  private static final Pattern BETWEEN_SQUARES = Pattern.compile("[,\\s]+");

  private final ConsoleParts station;
  private final Surveys surveys;

  PlacementRoutes(ConsoleParts station) {
    this.station = station;
    surveys = new Surveys(station.ward(), station.history(), station.orders(), station.clock());
  }

  List<Route> routes() {
    return List.of(
        Route.change(DELETE, PatientRoutes.ONE + "/baseline", this::resetBaseline),
        Route.recall(PatientRoutes.ONE + "/arm-map", this::armMap),
        Route.recall(SURVEYS, call -> surveys.list()),
        new Route(POST, SURVEYS, Route.Work.RECALL, Role.OPERATOR, this::begin),
        survey(HttpMethod.GET, "", (id, call) -> surveys.view(id)),
        survey(DELETE, "", (id, call) -> surveys.delete(id)),
        survey(POST, "/recording", (id, call) -> surveys.start(id)),
        survey(DELETE, "/recording", (id, call) -> surveys.cancel(id)),
        survey(POST, "/readings", (id, call) -> surveys.measure(id)),
        survey(PUT, "/readings/{square}", (id, call) -> surveys.skip(id, square(call))),
        survey(DELETE, "/readings/{square}", (id, call) -> surveys.forget(id, square(call))));
  }

  /** A survey's changes read Kafka too, so they stay off the thread that acknowledges alerts. */
  private static Route survey(
      HttpMethod method, String tail, BiFunction<String, Call, SurveyView> answer) {
    return new Route(
        method,
        SURVEYS + "/{surveyId}" + tail,
        Route.Work.RECALL,
        method.equals(HttpMethod.GET) ? Role.VIEWER : Role.OPERATOR,
        call -> answer.apply(call.path("surveyId"), call));
  }

  private PatientView resetBaseline(Call call) {
    MonitoredDevice before = call.device(station.ward());
    station.orders().resetBaseline(before);
    call.audit(Action.RESET_BASELINE, before, "");
    MonitoredDevice after = Objects.requireNonNull(station.ward().device(before.id()));
    call.header("ETag", Call.tag(after));
    return PatientView.full(after, station.clock().instant());
  }

  private ArmMap armMap(Call call) {
    MonitoredDevice device = call.device(station.ward());
    double cm = number(call, "circumferenceCm", Double.NaN);
    double bmi = number(call, "bmi", ArmGeometry.USUAL_BMI);
    ArmGeometry arm =
        checked(() -> Double.isNaN(cm) ? ArmGeometry.ofBmi(bmi) : new ArmGeometry(cm));
    Instant recent = station.clock().instant().minusSeconds(PolarMap.LIVE_SECONDS);
    Instant from = call.time("from");
    return ArmMap.of(
        station.history(), device, from != null && from.isAfter(recent) ? from : recent, arm);
  }

  private SurveyView begin(Call call) {
    JsonFields body = call.body().only("name", "deviceIds", "side", "squares", "seconds");
    List<String> deviceIds = body.deviceIds("deviceIds", SurveyPlan.MAX_MODULES);
    Side side =
        switch (body.text("side", LONGEST_TEXT, "front")) {
          case "front" -> Side.FRONT;
          case "back" -> Side.BACK;
          default -> throw Kind.INVALID.because("side must be front or back.");
        };
    List<String> squares =
        BETWEEN_SQUARES
            .splitAsStream(body.text("squares", LONGEST_TEXT, ""))
            .filter(text -> !text.isEmpty())
            .toList();
    SurveyView survey =
        surveys.begin(
            body.text("name", LONGEST_TEXT, ""),
            checked(() -> SurveyPlan.parse(squares, side, deviceIds.size())),
            deviceIds,
            body.whole(
                "seconds", SquareReading.SECONDS, SquareReading.LEAST_SECONDS, LONGEST_SECONDS));
    call.status(201);
    call.header("Location", SURVEYS + "/" + survey.heading().id());
    return survey;
  }

  private static Square square(Call call) {
    return checked(() -> Square.parse(call.path("square"), Side.FRONT));
  }

  private static double number(Call call, String name, double absent) {
    String text = call.text(name);
    if (text != null && !text.matches("\\d{1,3}(\\.\\d{1,9})?")) {
      throw Kind.INVALID.because(name + " must be a number such as 24.9.");
    }
    return text == null ? absent : Double.parseDouble(text);
  }

  private static <T> T checked(Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw Kind.INVALID.because("That is refused: " + e.getMessage() + ".");
    }
  }
}
