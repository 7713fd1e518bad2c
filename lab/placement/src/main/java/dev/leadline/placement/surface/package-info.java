/** Tries the placement methods on a map of body-surface potentials. */
package dev.leadline.placement.surface;
