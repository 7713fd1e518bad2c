/** Leadline's topics, how their values are encoded, and how clients connect. */
package dev.leadline.schemas;
