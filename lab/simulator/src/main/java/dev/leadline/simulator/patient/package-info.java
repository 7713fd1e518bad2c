/** Made-up patients: plausible ECG from a seed, with things that happen on schedule. */
package dev.leadline.simulator.patient;
