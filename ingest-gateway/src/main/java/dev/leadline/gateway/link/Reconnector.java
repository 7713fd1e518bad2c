package dev.leadline.gateway.link;

import io.vertx.core.Future;

/** Keeps one named device connected, until it is stopped. */
public interface Reconnector {
  /** Stops trying. The future completes when the device has been told to stop, or cannot be. */
  Future<?> stop();
}
