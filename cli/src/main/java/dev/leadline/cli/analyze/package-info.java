/** The analyze command: the engine and the alert rules over files, without Kafka. */
package dev.leadline.cli.analyze;
