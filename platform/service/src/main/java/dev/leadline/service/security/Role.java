package dev.leadline.service.security;

import java.util.Locale;

/** What a user or API token may do. Each role may do all that those before it may. */
public enum Role {
  /** Reads metrics and schemas, and nothing about patients. For API tokens only. */
  METRICS,
  VIEWER,
  OPERATOR,
  ADMIN;

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }

  /** Returns the name that users see and type. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Role parse(String text) {
    return valueOf(text.toUpperCase(Locale.ROOT));
  }
}
