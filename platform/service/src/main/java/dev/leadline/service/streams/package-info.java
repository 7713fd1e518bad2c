/** Running a Kafka Streams topology whose state lives on the heap and survives a crash. */
package dev.leadline.service.streams;
