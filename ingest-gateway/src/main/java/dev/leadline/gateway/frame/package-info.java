/** Leadline's own device frame, in both directions, as docs/device-frame.md defines it. */
package dev.leadline.gateway.frame;
