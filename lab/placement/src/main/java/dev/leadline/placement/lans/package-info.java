/** The layered (A, N) square search for a four-electrode module's best place. */
package dev.leadline.placement.lans;
