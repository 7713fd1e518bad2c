package dev.leadline.ecg;

/**
 * A stretch with no beat and no fibrillation, which ends in one where a clear lead shows no QRS. It
 * is reported twice a second from about 2 s after the last beat, and once more when it is over.
 *
 * @param quietSinceSeconds since when some lead has been clear enough to show a QRS, and has not
 */
public record Standstill(
    long seenIndex, double startSeconds, double endSeconds, double quietSinceSeconds)
    implements Finding {}
