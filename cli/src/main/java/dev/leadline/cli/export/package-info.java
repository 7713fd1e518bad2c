/** Writes a time range of the topics as files that other tools read. */
package dev.leadline.cli.export;
