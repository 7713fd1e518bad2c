/** Compares whole waveforms: ensemble averages, segment coefficients and time warping. */
package dev.leadline.ecg.compare;
