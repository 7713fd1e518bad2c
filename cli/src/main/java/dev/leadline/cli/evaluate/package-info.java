/** Accuracy against reference annotations. */
package dev.leadline.cli.evaluate;
