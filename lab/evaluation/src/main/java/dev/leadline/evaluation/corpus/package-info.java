/** What the engine's networks learn from: labelled recordings, composed rhythms and artefacts. */
package dev.leadline.evaluation.corpus;
