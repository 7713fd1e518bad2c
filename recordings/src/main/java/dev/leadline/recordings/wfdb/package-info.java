/** Internal: WFDB headers, signal formats and multi-segment records. */
package dev.leadline.recordings.wfdb;
