package dev.leadline.ecg;

/**
 * The waveform of ventricular flutter or fibrillation, once it has lasted 4 s. It is reported twice
 * a second while it lasts.
 *
 * @param rateBpm of the dominant wave
 * @param confidence from 0 to 1
 */
public record VentricularFibrillation(
    long seenIndex, double startSeconds, double endSeconds, double rateBpm, double confidence)
    implements Finding {}
