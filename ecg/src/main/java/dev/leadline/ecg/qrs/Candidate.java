package dev.leadline.ecg.qrs;

/**
 * A moment that may be a beat, judged by its shape alone.
 *
 * @param logOdds that it is a beat
 * @param usualFit its correlation with the patient's usual beat
 * @param bestFit its best correlation with any known shape
 * @param overNoise its power over that of the noise
 * @param size its power from 6 to 25 Hz, in square microvolts
 * @param height of the envelope
 */
record Candidate(
    long tick,
    float logOdds,
    float usualFit,
    float bestFit,
    float overNoise,
    float size,
    float height) {}
