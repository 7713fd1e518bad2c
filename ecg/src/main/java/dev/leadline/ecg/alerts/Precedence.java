package dev.leadline.ecg.alerts;

import static dev.leadline.ecg.alerts.AlertType.ASYSTOLE;
import static dev.leadline.ecg.alerts.AlertType.ATRIAL_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.BIGEMINY;
import static dev.leadline.ecg.alerts.AlertType.BRADYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.EXTREME_BRADYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.EXTREME_TACHYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.FREQUENT_PVCS;
import static dev.leadline.ecg.alerts.AlertType.LOW_AMPLITUDE;
import static dev.leadline.ecg.alerts.AlertType.MAINS_INTERFERENCE;
import static dev.leadline.ecg.alerts.AlertType.NOISY_SIGNAL;
import static dev.leadline.ecg.alerts.AlertType.PAUSE;
import static dev.leadline.ecg.alerts.AlertType.PVC_RUN;
import static dev.leadline.ecg.alerts.AlertType.TACHYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.TRIGEMINY;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_TACHYCARDIA;

import java.util.List;
import java.util.stream.Stream;

/** Which alerts a higher one makes redundant. */
final class Precedence {
  /** What means nothing while the heart pumps nothing. */
  private static final List<AlertType> UNDER_ARREST =
      List.of(
          PAUSE,
          EXTREME_BRADYCARDIA,
          BRADYCARDIA,
          EXTREME_TACHYCARDIA,
          TACHYCARDIA,
          PVC_RUN,
          BIGEMINY,
          TRIGEMINY,
          FREQUENT_PVCS,
          NOISY_SIGNAL,
          LOW_AMPLITUDE);

  private static final List<AlertType> UNDER_ASYSTOLE =
      Stream.concat(UNDER_ARREST.stream(), Stream.of(MAINS_INTERFERENCE)).toList();
  private static final List<AlertType> UNDER_FIBRILLATION =
      Stream.concat(
              Stream.of(ASYSTOLE, VENTRICULAR_TACHYCARDIA, ATRIAL_FIBRILLATION),
              UNDER_ARREST.stream())
          .toList();
  private static final List<AlertType> UNDER_VT =
      List.of(EXTREME_TACHYCARDIA, TACHYCARDIA, PVC_RUN, NOISY_SIGNAL);

  private Precedence() {}

  /** Returns the alerts that are cleared when {@code higher} is raised, and held back after. */
  static List<AlertType> replacedBy(AlertType higher) {
    return switch (higher) {
      case ASYSTOLE -> UNDER_ASYSTOLE;
      case VENTRICULAR_FIBRILLATION -> UNDER_FIBRILLATION;
      case VENTRICULAR_TACHYCARDIA -> UNDER_VT;
      case EXTREME_BRADYCARDIA -> List.of(BRADYCARDIA);
      case EXTREME_TACHYCARDIA -> List.of(TACHYCARDIA);
      default -> List.of();
    };
  }

  /**
   * Returns whether {@code lower} may not be raised while {@code higher} is active. A pattern of
   * ectopy that is already active outlasts a brief higher one, so that it is not raised anew after
   * every run.
   */
  static boolean covers(AlertType higher, AlertType lower) {
    return replacedBy(higher).contains(lower)
        || switch (higher) {
          case VENTRICULAR_TACHYCARDIA, PVC_RUN ->
              lower == BIGEMINY || lower == TRIGEMINY || lower == FREQUENT_PVCS;
          case BIGEMINY -> lower == TRIGEMINY || lower == FREQUENT_PVCS;
          case TRIGEMINY -> lower == FREQUENT_PVCS;
          case EXTREME_BRADYCARDIA -> lower == PAUSE;
          default -> false;
        };
  }
}
