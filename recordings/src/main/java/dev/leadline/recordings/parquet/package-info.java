/** Internal: the Parquet files of samples that Leadline exports. */
package dev.leadline.recordings.parquet;
