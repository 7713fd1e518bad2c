/** The benchmark commands. */
package dev.leadline.cli.bench;
