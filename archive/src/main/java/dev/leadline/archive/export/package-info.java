/** A patient's or a device's ECG and results, from Kafka to files. */
package dev.leadline.archive.export;
