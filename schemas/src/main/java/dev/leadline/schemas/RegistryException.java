package dev.leadline.schemas;

import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** A schema registry did not give what was asked. The message is one line for the user. */
public final class RegistryException extends KafkaException {
  private final boolean outage;

  RegistryException(String message, boolean outage, @Nullable Throwable cause) {
    super(message, cause);
    this.outage = outage;
  }

  /** Returns whether the registry was unreachable or failing, as opposed to refusing. */
  public boolean isOutage() {
    return outage;
  }
}
