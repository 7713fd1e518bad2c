/** The commands that run a gateway, and act as devices toward one. */
package dev.leadline.cli.devices;
