/** Who is watched and how they are now, rebuilt from Kafka. */
package dev.leadline.console.ward;
