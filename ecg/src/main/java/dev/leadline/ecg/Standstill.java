package dev.leadline.ecg;

/**
 * A stretch with no beat, no fibrillation, and nothing like the wearer's QRS on any lead. It is
 * reported twice a second from 1.5 s on.
 *
 * @param quietSinceSeconds since when some connected lead has been too quiet to hide a beat; equal
 *     to the end if none is
 */
public record Standstill(
    long seenIndex, double startSeconds, double endSeconds, double quietSinceSeconds)
    implements Finding {}
