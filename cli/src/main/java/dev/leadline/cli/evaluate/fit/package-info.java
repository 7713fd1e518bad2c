/** Fitting the networks of the beat detector. */
package dev.leadline.cli.evaluate.fit;
