package dev.leadline.cli.devices;

import dev.leadline.cli.FlagRanges;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The flag that says where a gateway is. */
public final class GatewayOptions {
  static final int USUAL_PORT = 7070;
  static final int HIGHEST_PORT = 65_535;

  private static final Pattern FORM = Pattern.compile("(?:\\[?([^\\s/\\]]+)]?:)?(\\d{1,9})");

  @Option(
      names = "--gateway",
      paramLabel = "[HOST:]PORT",
      description = "The gateway's device port (default: ${DEFAULT-VALUE}).")
  private String address = Host.LOOPBACK + ":" + USUAL_PORT;

  public InetSocketAddress get() {
    Matcher form = FORM.matcher(address);
    if (!form.matches()) {
      throw Failure.usage("--gateway is '" + address + "', but must be as in 127.0.0.1:7070");
    }
    int port = Integer.parseInt(form.group(2));
    FlagRanges.check("the gateway's port", port, 1, HIGHEST_PORT);
    return InetSocketAddress.createUnresolved(
        form.group(1) == null ? Host.LOOPBACK : form.group(1), port);
  }
}
