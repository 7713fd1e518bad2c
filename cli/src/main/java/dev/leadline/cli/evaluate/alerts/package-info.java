/** Scores alerts against reference rhythms and labels. */
package dev.leadline.cli.evaluate.alerts;
