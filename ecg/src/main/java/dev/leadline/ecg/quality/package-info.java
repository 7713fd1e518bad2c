/** Grading each lead, each second. */
package dev.leadline.ecg.quality;
