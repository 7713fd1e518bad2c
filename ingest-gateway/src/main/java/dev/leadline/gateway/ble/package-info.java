/** Bluetooth Low Energy on Linux, through BlueZ's D-Bus interface. */
package dev.leadline.gateway.ble;
