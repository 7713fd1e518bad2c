/** Predicts what electrodes on a simulated body record from its heart. */
package dev.leadline.torso;
