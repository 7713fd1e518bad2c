/** Heart rate variability. */
package dev.leadline.ecg.hrv;
