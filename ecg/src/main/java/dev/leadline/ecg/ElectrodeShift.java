package dev.leadline.ecg;

/**
 * The averaged QRS has left the wearer's baseline and stayed away. It is reported when that is
 * recognised, about every 10 s after that, and when the QRS returns or the baseline is reset.
 *
 * @param endSeconds NaN until it is over
 * @param differencePercent from the baseline, in shape and size; 0 is the same
 */
public record ElectrodeShift(
    long seenIndex, double startSeconds, double endSeconds, double differencePercent)
    implements Finding {}
