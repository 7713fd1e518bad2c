/** SVG drawings that the console and the reports share. */
package dev.leadline.placement.picture;
