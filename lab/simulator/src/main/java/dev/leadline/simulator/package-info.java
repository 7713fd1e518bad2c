/** Simulated devices and replayed recordings, which send real bytes to a gateway. */
package dev.leadline.simulator;
