/** Fits every network of the engine, and cross-validates them by subject. */
package dev.leadline.evaluation.fit;
