package dev.leadline.service.security;

import dev.leadline.service.Failure;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Argon2id hashes. Each names its own cost, so a later release can raise that and read them. */
public final class Passwords {
  public static final int SHORTEST = 12;
  public static final int LONGEST = 256;

  private static final int MEMORY_KIB = 19 * 1024;
  private static final int PASSES = 2;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BYTES = 32;
  private static final int FEWEST_DIFFERENT_CHARACTERS = 5;
  private static final Pattern FORM =
      Pattern.compile(
          "\\$argon2id\\$v=19\\$m=([1-9]\\d{0,5}),t=([1-9]\\d?),p=([1-9])"
              + "\\$([A-Za-z0-9+/]{22})\\$([A-Za-z0-9+/]{43})");

  /** No password matches it, and to find that out takes as long as for a real hash. */
  static final String DECOY = encode(new byte[SALT_BYTES], new byte[HASH_BYTES]);

  private Passwords() {}

  /** Hashes a new password, or throws a {@link Failure} if it is too weak or too long. */
  public static String hash(String password) {
    if (password.codePointCount(0, password.length()) < SHORTEST || password.length() > LONGEST) {
      throw Failure.usage(
          "a password must have %d to %d characters; a few words will do"
              .formatted(SHORTEST, LONGEST));
    }
    if (password.codePoints().distinct().count() < FEWEST_DIFFERENT_CHARACTERS) {
      throw Failure.usage("that password only repeats a few characters; a few words will do");
    }
    byte[] salt = new byte[SALT_BYTES];
    new SecureRandom().nextBytes(salt);
    return encode(salt, derive(password, salt, MEMORY_KIB, PASSES, 1));
  }

  static boolean isHash(String text) {
    return FORM.matcher(text).matches();
  }

  static boolean matches(String password, String hash) {
    Matcher parts = FORM.matcher(hash);
    return parts.matches()
        && MessageDigest.isEqual(
            Base64.getDecoder().decode(parts.group(5)),
            derive(
                password,
                Base64.getDecoder().decode(parts.group(4)),
                Integer.parseInt(parts.group(1)),
                Integer.parseInt(parts.group(2)),
                Integer.parseInt(parts.group(3))));
  }

  private static byte[] derive(String password, byte[] salt, int kib, int passes, int lanes) {
    Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
    argon2.init(
        new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
            .withVersion(Argon2Parameters.ARGON2_VERSION_13)
            .withSalt(salt)
            .withMemoryAsKB(kib)
            .withIterations(passes)
            .withParallelism(lanes)
            .build());
    // Keyboards differ in how they compose an accented letter.
    String composed = Normalizer.normalize(password, Normalizer.Form.NFKC);
    byte[] hash = new byte[HASH_BYTES];
    argon2.generateBytes(composed.getBytes(StandardCharsets.UTF_8), hash);
    return hash;
  }

  private static String encode(byte[] salt, byte[] hash) {
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return "$argon2id$v=19$m="
        + MEMORY_KIB
        + ",t="
        + PASSES
        + ",p=1$"
        + base64.encodeToString(salt)
        + "$"
        + base64.encodeToString(hash);
  }
}
