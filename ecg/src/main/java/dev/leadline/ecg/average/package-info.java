/** Internal: the averaged beat: alignment, the rolling frame and its wave boundaries. */
package dev.leadline.ecg.average;
