package dev.leadline.service.security;

/**
 * Who has made a request.
 *
 * @param name a user's, or {@code token:NAME}; empty if nobody has to log in
 */
public record Caller(Kind kind, String name, Role role) {
  /** Whoever reaches a loopback port that has no accounts. */
  static final Caller ANYONE = new Caller(Kind.ANYONE, "", Role.ADMIN);

  /** How the caller is known. */
  public enum Kind {
    ANYONE,
    USER,
    /** A user who logged in too long ago to change anything, and whose screen goes on watching. */
    LAPSED_USER,
    TOKEN
  }
}
