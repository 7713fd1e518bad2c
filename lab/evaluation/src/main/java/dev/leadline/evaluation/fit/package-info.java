/** Fitting the networks of the beat detector. */
package dev.leadline.evaluation.fit;
