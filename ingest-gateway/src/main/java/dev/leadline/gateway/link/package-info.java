/** The transports: TCP in both directions, serial ports and BLE. */
package dev.leadline.gateway.link;
