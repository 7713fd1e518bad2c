/** Internal: what every format is read into, and the bytes and text that it is read from. */
package dev.leadline.recordings.source;
