package dev.leadline.service;

/** A running part of Leadline. Its static {@code start} returns it, or throws a {@link Failure}. */
public interface Service extends AutoCloseable {
  /** Finishes the work in hand and stops, within some seconds even if Kafka is gone. */
  @Override
  void close();
}
