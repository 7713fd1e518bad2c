/** The service that takes samples from devices and publishes them to Kafka. */
package dev.leadline.gateway;
