package dev.leadline.ecg.rhythm;

import dev.leadline.evaluation.alerts.Span;

/**
 * A record, or an altered part of one, as the engine saw it.
 *
 * @param subject who it is of; all takes of one subject are held out together
 * @param original whether it is the whole record, unaltered, and so is scored
 */
record Take(
    String set,
    String name,
    String subject,
    boolean original,
    double fromSeconds,
    double speed,
    Truth truth,
    Tape tape) {

  /** Returns where a window of this take lies in the record. */
  Span inRecord(double startSeconds, double endSeconds) {
    return new Span(fromSeconds + speed * startSeconds, fromSeconds + speed * endSeconds);
  }
}
