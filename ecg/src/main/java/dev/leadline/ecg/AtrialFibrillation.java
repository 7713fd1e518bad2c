package dev.leadline.ecg;

/**
 * An episode of atrial fibrillation, dated back to its onset. It is reported when it is recognised,
 * every few seconds after that, and when it is over.
 *
 * @param endSeconds NaN until it is over
 * @param variationPercent the median change from one interval to the next, over the mean interval
 * @param pWavePercent how alike the stretches before the beats are on the lead where they are most
 *     alike; near 100 with steady P waves
 * @param burdenPercent the share of all usable time so far that was in atrial fibrillation
 */
public record AtrialFibrillation(
    long seenIndex,
    double startSeconds,
    double endSeconds,
    double rateBpm,
    double variationPercent,
    double pWavePercent,
    double burdenPercent)
    implements Finding {}
