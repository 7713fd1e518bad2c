/** The leadline command. */
package dev.leadline.cli;
