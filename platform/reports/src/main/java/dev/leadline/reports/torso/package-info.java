/** Reports of the studies on the torso model. */
package dev.leadline.reports.torso;
