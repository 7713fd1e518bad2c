/** Takes links' bytes to blocks in the spool. All of it runs on the gateway's one event loop. */
package dev.leadline.gateway.intake;
