/** Puts simulated patches on the torso model, which says what their electrodes see. */
package dev.leadline.simulator.torso;
