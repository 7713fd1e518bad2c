/** Where to put electrodes. Every method starts from a short recording, a take. */
package dev.leadline.placement;
