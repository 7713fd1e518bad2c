/** Scores alerts against reference rhythms and labels. */
package dev.leadline.evaluation.alerts;
