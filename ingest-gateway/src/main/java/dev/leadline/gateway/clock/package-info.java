/** Gives each sample its index and its time, whatever the device's counter and clock do. */
package dev.leadline.gateway.clock;
