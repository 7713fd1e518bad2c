/** The Kafka Streams topology that runs the engine on every device. */
package dev.leadline.processor;
