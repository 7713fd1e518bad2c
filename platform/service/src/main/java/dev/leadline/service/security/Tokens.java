package dev.leadline.service.security;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * Secrets that Leadline makes. With 192 random bits they cannot be guessed, so a fast hash keeps
 * them as safe as a slow one would, and thousands can be checked at once.
 */
public enum Tokens {
  API("lla_"),
  DEVICE("lld_"),
  SESSION("lls_");

  private static final int RANDOM_BYTES = 24;
  private static final Pattern BODY = Pattern.compile("[A-Za-z0-9_-]{32}");
  private static final SecureRandom RANDOM = new SecureRandom();

  private final String prefix;

  Tokens(String prefix) {
    this.prefix = prefix;
  }

  public String create() {
    byte[] bytes = new byte[RANDOM_BYTES];
    RANDOM.nextBytes(bytes);
    return prefix + Base64.getUrlEncoder().encodeToString(bytes);
  }

  /** Returns whether the text has the form of this kind of token. */
  public boolean resembles(String text) {
    return text.startsWith(prefix) && BODY.matcher(text.substring(prefix.length())).matches();
  }

  /** Returns what is stored in a token's place: its SHA-256, in hex. */
  public static String digest(String token) {
    try {
      byte[] bytes = token.getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
