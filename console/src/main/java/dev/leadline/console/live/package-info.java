/** Waveforms of the patients who are on somebody's screen. */
package dev.leadline.console.live;
