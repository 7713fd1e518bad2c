/** The studies of the two papers, and comparisons with outside data, as numbers. */
package dev.leadline.torso.study;
