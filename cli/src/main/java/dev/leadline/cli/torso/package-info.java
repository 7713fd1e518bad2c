/** The torso commands and their reports. */
package dev.leadline.cli.torso;
