package dev.leadline.service;

import java.net.BindException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An error for the user: one line that names cause and remedy, shown without a stack trace. */
public final class Failure extends RuntimeException {
  private final int exitStatus;

  private Failure(String message, int exitStatus, @Nullable Throwable cause) {
    super(message, cause);
    this.exitStatus = exitStatus;
  }

  /** Something went wrong while running: exit status 1. */
  public static Failure of(String message, @Nullable Throwable cause) {
    return new Failure(message, 1, cause);
  }

  /** Wrong usage or unreadable input: exit status 2. */
  public static Failure usage(String message) {
    return new Failure(message, 2, null);
  }

  /** Returns a value, or throws as wrong usage the argument that it refuses. */
  public static <T> T checked(Supplier<T> value) {
    return checked("", value);
  }

  /** The same, with words to put before the reason. */
  public static <T> T checked(String prefix, Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw usage(prefix + e.getMessage());
    }
  }

  /** A server could not listen on the port that {@code flag} sets. */
  public static Failure cannotListen(int port, String flag, Throwable cause) {
    boolean inUse =
        cause instanceof BindException && String.valueOf(cause.getMessage()).contains("in use");
    String reason = inUse ? "it is in use" : cause.getMessage();
    return of(
        "cannot listen on port %d: %s; choose another with %s".formatted(port, reason, flag),
        cause);
  }

  public int exitStatus() {
    return exitStatus;
  }
}
