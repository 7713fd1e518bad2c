/** Internal: EDF and BDF, with their EDF+ and BDF+ extensions. */
package dev.leadline.recordings.edf;
