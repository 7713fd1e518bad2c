/** Reports on where to put electrodes, and the drawings that they share with the console. */
package dev.leadline.reports.placement;
