/** What Kafka retains of one wearer, read on demand. */
package dev.leadline.console.history;
