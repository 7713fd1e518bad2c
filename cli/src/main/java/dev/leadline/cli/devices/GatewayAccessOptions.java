package dev.leadline.cli.devices;

import dev.leadline.server.TextFile;
import dev.leadline.service.Failure;
import dev.leadline.service.security.ServerCertificate;
import dev.leadline.service.security.Tokens;
import dev.leadline.simulator.GatewayAccess;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags with which simulated devices get into a gateway that is locked. */
public final class GatewayAccessOptions {
  @Option(
      names = "--tokens",
      paramLabel = "FILE",
      description = "Lines of ID TOKEN, as 'leadline device add' prints them.")
  private @Nullable Path tokens;

  @Option(names = "--tls", description = "Use TLS, and trust the usual authorities.")
  private boolean tls;

  @Option(
      names = "--trust",
      paramLabel = "FILE",
      description = "Use TLS, and trust this PEM certificate or authority.")
  private @Nullable Path trust;

  public GatewayAccess get() {
    GatewayAccess access = GatewayAccess.NONE;
    if (tls || trust != null) {
      access = access.withTls(trust == null ? List.of() : ServerCertificate.readChain(trust));
    }
    Path file = tokens;
    if (file == null) {
      return access;
    }
    Map<String, String> byDevice = read(file);
    return access.withTokens(
        id -> {
          String token = byDevice.get(id);
          if (token == null) {
            throw Failure.usage(
                "%s has no token for %s; append the line that 'leadline device add %s' prints"
                    .formatted(file, id, id));
          }
          return token;
        });
  }

  /** Returns whether any of the flags was given. */
  public boolean isGiven() {
    return tls || trust != null || tokens != null;
  }

  /** A later line replaces an earlier one, as the token that it holds has done. */
  private static Map<String, String> read(Path file) {
    Map<String, String> byDevice = new HashMap<>();
    List<String> lines = TextFile.read(file, "--tokens").lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String[] words = lines.get(i).split("\\s+", -1);
      if (words.length == 2 && Tokens.DEVICE.resembles(words[1])) {
        byDevice.put(words[0], words[1]);
      } else if (!words[0].isEmpty() && !words[0].startsWith("#")) {
        throw Failure.usage(
            "%s, line %d: write a device's id and its token".formatted(file, i + 1));
      }
    }
    return byDevice;
  }
}
