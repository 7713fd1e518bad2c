/** The geometry of an armband, the axes that show each wave best, and the study of its leads. */
package dev.leadline.placement.arm;
