/** The settings from all their sources, and the services wired together. */
package dev.leadline.server;
