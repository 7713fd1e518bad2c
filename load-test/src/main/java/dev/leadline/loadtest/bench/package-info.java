/** Benchmarks of the whole pipeline: how many patients it carries, and what faults cost. */
package dev.leadline.loadtest.bench;
