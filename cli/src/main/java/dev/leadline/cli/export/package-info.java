/** The command that exports from Kafka. */
package dev.leadline.cli.export;
