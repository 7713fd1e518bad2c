/** The log on disk through which every block passes, and its delivery to Kafka in order. */
package dev.leadline.gateway.spool;
