/** The command that analyses recordings. */
package dev.leadline.cli.analyze;
