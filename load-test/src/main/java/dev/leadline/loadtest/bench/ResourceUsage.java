package dev.leadline.loadtest.bench;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/**
 * What the system and the benchmark used during one {@link TransitWindow}. Of a deployment that
 * somebody else started, only the disk is known.
 *
 * @param cores the system's CPU time over the elapsed time; NaN if unknown
 * @param benchCores the same for the devices and the consumer
 * @param residentBytes the system's greatest resident memory in each minute
 * @param heapBytes its least heap in use in each minute, which is near what is live
 * @param diskBytes by how much each topic grew
 */
public record ResourceUsage(
    double cores,
    double benchCores,
    List<Long> residentBytes,
    List<Long> heapBytes,
    Map<String, Long> diskBytes) {
  private static final long SAMPLE_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** Measures until the window ends, with a check that may throw now and then. */
  static ResourceUsage during(TransitWindow window, SystemUnderTest target, Runnable check) {
    ChildProcess process = target.process;
    Map<String, Long> before = TopicLogs.bytesByTopic(target.cluster);
    long beganNanos = System.nanoTime();
    Duration cpu = process == null ? Duration.ZERO : process.cpuTime();
    Duration ownCpu = ownCpu();
    SortedMap<Long, Long> resident = new TreeMap<>();
    SortedMap<Long, Long> heap = new TreeMap<>();
    for (long now = beganNanos; now < window.toNanos; now = System.nanoTime()) {
      long minute = TimeUnit.NANOSECONDS.toMinutes(now - window.fromNanos);
      if (process != null) {
        process.check();
        process.residentBytes().ifPresent(bytes -> resident.merge(minute, bytes, Math::max));
        process
            .metric("jvm_memory_used_bytes{area=\"heap\"")
            .ifPresent(bytes -> heap.merge(minute, (long) bytes, Math::min));
      }
      check.run();
      BoundedWait.sleep(
          Duration.ofNanos(Math.min(SAMPLE_NANOS, window.toNanos - System.nanoTime())));
    }
    double elapsed = (double) (System.nanoTime() - beganNanos);
    double cores = process == null ? Double.NaN : process.cpuTime().minus(cpu).toNanos() / elapsed;
    double benchCores = ownCpu().minus(ownCpu).toNanos() / elapsed;
    Map<String, Long> grown = TopicLogs.bytesByTopic(target.cluster);
    grown.replaceAll((topic, bytes) -> Math.max(0, bytes - before.getOrDefault(topic, 0L)));
    return new ResourceUsage(
        cores, benchCores, List.copyOf(resident.values()), List.copyOf(heap.values()), grown);
  }

  private static Duration ownCpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
