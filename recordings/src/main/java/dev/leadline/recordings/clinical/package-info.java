/** Internal: the formats of electrocardiographs, Holter recorders and hand-held monitors. */
package dev.leadline.recordings.clinical;
