/** Helps someone fit a device: the guided LANS survey and an armband's polar map. */
package dev.leadline.console.placement;
