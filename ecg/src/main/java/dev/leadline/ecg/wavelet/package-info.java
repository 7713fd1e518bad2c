/**
 * Internal: the wavelet chains of the armband and WFEES papers. They feed measurements, never
 * beats.
 */
package dev.leadline.ecg.wavelet;
