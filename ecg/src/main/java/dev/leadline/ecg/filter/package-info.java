/** Internal: from channel samples to pre-filtered leads, and their recent past. */
package dev.leadline.ecg.filter;
