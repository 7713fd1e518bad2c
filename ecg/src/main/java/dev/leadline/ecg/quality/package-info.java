/** Internal: grading each lead, each second. */
package dev.leadline.ecg.quality;
