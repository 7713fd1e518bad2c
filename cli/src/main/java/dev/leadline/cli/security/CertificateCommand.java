package dev.leadline.cli.security;

import dev.leadline.cli.FlagRanges;
import dev.leadline.service.Failure;
import dev.leadline.service.security.SelfSigned;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes a self-signed certificate where the services will find it. */
@Command(
    name = "certificate",
    description = "Make a self-signed TLS certificate, and print its path.")
public final class CertificateCommand extends CredentialCommand implements Runnable {
  private static final int MOST_DAYS = 3_650;

  @Parameters(
      paramLabel = "HOST",
      description = "The names and addresses that clients use. Loopback is always included.")
  private List<String> hosts = new ArrayList<>();

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "How long it is valid (default: ${DEFAULT-VALUE}).")
  private int days = 825;

  @Option(names = "--replace", description = REPLACE)
  private boolean replace;

  @Mixin private SecurityFolderOptions folder;

  @Override
  public void run() {
    FlagRanges.check("--days", days, 1, MOST_DAYS);
    Path directory = folder.path();
    if (!replace && SelfSigned.wouldReplace(directory)) {
      throw Failure.usage(directory + " has a certificate or key; give --replace to make new ones");
    }
    print(List.of(SelfSigned.write(directory, hosts, Duration.ofDays(days)).toString()));
    say(
        "Have browsers and devices trust that file. Services that started without TLS need a restart.");
  }
}
