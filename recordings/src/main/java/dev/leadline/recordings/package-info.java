/** Opens ECG files of any supported format as streams of samples, and converts between them. */
package dev.leadline.recordings;
