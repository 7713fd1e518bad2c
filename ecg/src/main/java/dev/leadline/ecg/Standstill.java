package dev.leadline.ecg;

/**
 * A stretch with no beat, in which a connected lead is quiet enough to have shown one. It is
 * reported twice a second from 1.5 s on.
 *
 * @param peakMicrovolts the largest quick deflection on the quietest lead, in the last second
 */
public record Standstill(
    long seenIndex, double startSeconds, double endSeconds, double peakMicrovolts)
    implements Finding {}
