package dev.leadline.evaluation.corpus;

/** What a lesson is about. */
public enum LessonKind {
  /** Any part of a record whose beats are marked. */
  HOLTER(1),
  /** A part of one with an ectopic beat or a pause. */
  ECTOPY(1),
  PAROXYSMAL_AF(0.5),
  /** Rhythms that recordings seldom hold, laid out from real and drawn beats. */
  COMPOSED(0.9),
  /** The start of a ventricular tachycardia or fibrillation. */
  VENTRICULAR_ONSET(0.7),
  /** The midst of one, or of an asystole. */
  ARREST(0.7),
  /** One patient's fibrillation after another's beats. */
  SPLICED_FIBRILLATION(0.9),
  /** Any part of a record from intensive care. */
  INTENSIVE_CARE(0.5),
  /** The time before a true alarm for asystole, ventricular tachycardia or fibrillation. */
  TRUE_ALARM(0.3),
  /** The time before any other bedside alarm. */
  ALARM(0.2),
  /** A hand-held or resting strip with one label for its rhythm. */
  SHORT_STRIP(0.3),
  /** One of those whose label is atrial fibrillation. */
  SHORT_AF_STRIP(0.35),
  /** Any two of a resting ECG's twelve leads. */
  RESTING(0.8),
  EXERCISE(0.1),
  /** Exercise that was graded unreadable. */
  UNREADABLE(0.1),
  /** A lead that was graded acceptable or not. */
  GRADED_LEAD(0),
  /** A recorder that nobody wears. */
  NO_HEART(1.5);

  private final double spoiling;

  LessonKind(double spoiling) {
    this.spoiling = spoiling;
  }

  /** Returns how readily artefacts are added: less so to recordings that have their own. */
  double spoiling() {
    return spoiling;
  }
}
