/** The kinds of device: how each is started, and how its bytes become samples. */
package dev.leadline.gateway.decode;
