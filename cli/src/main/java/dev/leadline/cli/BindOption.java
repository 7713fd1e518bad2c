package dev.leadline.cli;

import dev.leadline.service.security.SecuritySettings;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that says which address to listen on. */
public final class BindOption {
  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Where to listen (default: 127.0.0.1). Any but loopback needs credentials.")
  private @Nullable String address;

  /** Returns the settings that other flags stand for, with this one's. */
  public Map<String, String> over(Map<String, String> fromFlags) {
    Map<String, String> all = new HashMap<>(fromFlags);
    if (address != null) {
      all.put(SecuritySettings.BIND.key(), address);
    }
    return all;
  }
}
