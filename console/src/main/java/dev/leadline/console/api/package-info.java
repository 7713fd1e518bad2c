/** The HTTP routes, the live feed and their JSON. */
package dev.leadline.console.api;
