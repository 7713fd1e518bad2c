/** {@code leadline placement}: where to put electrodes, and what moving them does. */
package dev.leadline.cli.placement;
