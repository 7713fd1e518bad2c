/** Internal: heart rate variability. */
package dev.leadline.ecg.hrv;
