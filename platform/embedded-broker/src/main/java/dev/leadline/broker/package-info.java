/** A real Kafka broker in process. */
package dev.leadline.broker;
