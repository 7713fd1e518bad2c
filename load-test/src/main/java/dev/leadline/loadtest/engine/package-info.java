/** What the engine costs, in time and memory. */
package dev.leadline.loadtest.engine;
