package dev.leadline.cli.security;

import dev.leadline.gateway.frame.Hello;
import dev.leadline.service.Failure;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.CredentialFile;
import dev.leadline.service.security.Tokens;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Manages the tokens with which devices connect. */
@Command(name = "device", description = "Manage the tokens of devices.")
public final class DeviceCommand extends CredentialCommand {
  @Command(
      description =
          "Make a token for each device, and print lines of ID TOKEN. They cannot be shown again.")
  void add(
      @Parameters(paramLabel = "ID", arity = "1..*") List<String> ids,
      @Option(names = "--replace", description = REPLACE) boolean replace,
      @Mixin SecurityFolderOptions folder) {
    Map<String, String> tokens = new LinkedHashMap<>();
    ids.forEach(id -> tokens.put(checked(id), Tokens.DEVICE.create()));
    add(
        CredentialFile.devices(folder.path()),
        known ->
            tokens.forEach(
                (id, token) -> {
                  requireNew(known.devices(), id, replace);
                  known.devices().put(id, Credential.of(Tokens.digest(token), null));
                }),
        "From now on every device that connects needs a token.");
    print(tokens.entrySet().stream().map(one -> one.getKey() + " " + one.getValue()).toList());
  }

  @Command(description = "Revoke devices' tokens, which also ends their connections.")
  void revoke(
      @Parameters(paramLabel = "ID", arity = "1..*") List<String> ids,
      @Mixin SecurityFolderOptions folder) {
    CredentialFile.devices(folder.path())
        .change(
            known -> {
              ids.forEach(id -> existing(known.devices(), id));
              ids.forEach(id -> known.devices().remove(id));
            });
    say("Revoked " + String.join(", ", ids) + ".");
  }

  @Command(description = "List the devices that have a token, and when it was made.")
  void list(@Mixin SecurityFolderOptions folder) {
    list(CredentialFile.devices(folder.path()).read().devices());
  }

  private static String checked(String id) {
    try {
      Hello.checkDeviceId(id);
      return id;
    } catch (IllegalArgumentException e) {
      throw Failure.usage("'%s' cannot be used: %s".formatted(id, e.getMessage()));
    }
  }
}
