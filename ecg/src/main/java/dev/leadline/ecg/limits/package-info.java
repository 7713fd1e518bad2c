/** The limits at which alerts are raised. */
package dev.leadline.ecg.limits;
