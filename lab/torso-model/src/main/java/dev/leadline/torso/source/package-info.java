/** The currents that a heart drives into the body: dipoles, a bidomain or a double layer. */
package dev.leadline.torso.source;
