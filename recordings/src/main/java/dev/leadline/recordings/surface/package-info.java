/** Reads body-surface maps: triangle meshes, potentials on them and activation times. */
package dev.leadline.recordings.surface;
