/**
 * Internal: recognises ventricular rhythms, standstill and atrial fibrillation from waveform and
 * beats.
 */
package dev.leadline.ecg.rhythm;
