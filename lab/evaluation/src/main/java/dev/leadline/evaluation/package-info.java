/** Scores the engine against reference annotations. */
package dev.leadline.evaluation;
