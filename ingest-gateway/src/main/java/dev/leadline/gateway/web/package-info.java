/** HTTP on the device port: WebSockets for devices, and the relay page. */
package dev.leadline.gateway.web;
