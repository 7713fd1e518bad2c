package dev.leadline.ecg.alerts;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The same heart gives the same HIGH alerts wherever the stream starts, once learning is over. */
class StreamStartTest {
  private static final double LEAD_IN_SECONDS = 30;
  private static final int LATEST_START = (int) (10 * Chart.RATE_HZ);

  /** In samples: one, then a quarter, a half and three quarters of the half-second hop. */
  private static final int[] PARTS_OF_A_HOP = {1, 31, 62, 94};

  private static final int RANDOM_STARTS = 4;
  private static final double ONSET_TOLERANCE_SECONDS = 1.5;

  /** The interval at 72 bpm, which a pause includes. */
  private static final double RR_SECONDS = 60.0 / 72;

  private enum Heart {
    ASYSTOLE(ecg -> ecg.pass(9), AlertType.ASYSTOLE),
    P_WAVES_ALONE(ecg -> ecg.pass(0.8).block(9), AlertType.ASYSTOLE),
    PAUSE_AT_ITS_LIMIT(ecg -> ecg.pass(2.55 - RR_SECONDS)),
    PAUSE_JUST_SHORT_OF_ASYSTOLE(ecg -> ecg.pass(3.9 - RR_SECONDS)),
    PAUSE_JUST_LONG_ENOUGH(ecg -> ecg.pass(4.1 - RR_SECONDS), AlertType.ASYSTOLE),
    JUST_ABOVE_EXTREME_BRADYCARDIA(ecg -> ecg.sinus(42, 20)),
    JUST_EXTREME_BRADYCARDIA(ecg -> ecg.sinus(38, 20), AlertType.EXTREME_BRADYCARDIA),
    INTERVALS_AS_LONG_AS_PAUSES(ecg -> ecg.sinus(22, 25), AlertType.EXTREME_BRADYCARDIA),
    JUST_BELOW_EXTREME_TACHYCARDIA(ecg -> ecg.sinus(135, 20)),
    EXTREME_TACHYCARDIA(ecg -> ecg.sinus(150, 20), AlertType.EXTREME_TACHYCARDIA),
    SHORT_VT(ecg -> ecg.ventricular(6, 150), AlertType.VENTRICULAR_TACHYCARDIA),
    LONG_VT(ecg -> ecg.ventricular(30, 170), AlertType.VENTRICULAR_TACHYCARDIA),
    FIBRILLATION(ecg -> ecg.waves(5.5, 500, 0.4, 15), AlertType.VENTRICULAR_FIBRILLATION);

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold nothing.
    private final UnaryOperator<Recording> event;

    @SuppressWarnings("ImmutableEnumChecker") // It is from List.of.
    private final List<AlertType> expected;

    Heart(UnaryOperator<Recording> event, AlertType... expected) {
      this.event = event;
      this.expected = List.of(expected);
    }
  }

  static Stream<Arguments> hearts() {
    return Stream.of(Heart.values())
        .flatMap(heart -> Stream.of(Arguments.of(heart, 1), Arguments.of(heart, 2)));
  }

  @ParameterizedTest(name = "{0} on {1} leads")
  @MethodSource("hearts")
  void theStartChangesNoHighAlert(Heart heart, int leads) {
    long seed = heart.name().hashCode() + (long) leads;
    Recording ecg = heart.event.apply(new Recording(seed).sinus(72, LEAD_IN_SECONDS)).sinus(72, 15);
    List<Episode> whole = highAlerts(ecg, leads, 0);

    SoftAssertions softly = new SoftAssertions();
    softly.assertThat(whole).map(Episode::type).as("%s", whole).containsAll(heart.expected);
    softly.assertThat(whole.isEmpty()).as("none in %s", whole).isEqualTo(heart.expected.isEmpty());
    IntStream.concat(
            IntStream.of(PARTS_OF_A_HOP), new Random(seed).ints(RANDOM_STARTS, 1, LATEST_START))
        .forEach(
            start -> {
              List<Episode> late = highAlerts(ecg, leads, start);
              softly
                  .assertThat(same(whole, late, start / Chart.RATE_HZ))
                  .as("from sample %d %s, but from 0 %s", start, late, whole)
                  .isTrue();
            });
    softly.assertAll();
  }

  private static boolean same(List<Episode> whole, List<Episode> late, double startSeconds) {
    return whole.size() == late.size()
        && IntStream.range(0, whole.size())
            .allMatch(
                i ->
                    whole.get(i).type() == late.get(i).type()
                        && Math.abs(
                                late.get(i).onsetSeconds()
                                    + startSeconds
                                    - whole.get(i).onsetSeconds())
                            <= ONSET_TOLERANCE_SECONDS);
  }

  private static List<Episode> highAlerts(Recording ecg, int leads, int start) {
    Montage montage = Montage.of("generic", List.of("A", "B").subList(0, leads));
    Engine engine = new Engine(EngineSettings.of(Chart.RATE_HZ, montage));
    Chart chart = new Chart();
    engine.accept(
        0, ecg.samples(leads, start, ecg.length(), 1), ecg.length() - start, chart::accept);
    engine.finish(chart::accept);
    chart.finish();
    return chart.episodes().stream()
        .filter(episode -> episode.priority() == AlertType.Priority.HIGH)
        .toList();
  }
}
