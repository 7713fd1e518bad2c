/** The commands that score the engine and fit its models. */
package dev.leadline.cli.evaluate;
