/** The rules that turn a stream's findings into episodes. They know no Kafka and no wall clock. */
package dev.leadline.ecg.alerts;
