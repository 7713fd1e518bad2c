package dev.leadline.cli.security;

import dev.leadline.service.security.Credential;
import dev.leadline.service.security.CredentialFile;
import dev.leadline.service.security.Role;
import dev.leadline.service.security.Tokens;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Manages the tokens with which programs call the API. */
@Command(name = "token", description = "Manage the API tokens of programs.")
public final class TokenCommand extends CredentialCommand {
  @Command(description = "Make a token and print it. It cannot be shown again.")
  void add(
      @Parameters(paramLabel = "NAME") String typed,
      @Option(
              names = "--role",
              paramLabel = "ROLE",
              required = true,
              description = "metrics, viewer, operator or admin.")
          Role role,
      @Option(names = "--replace", description = REPLACE) boolean replace,
      @Mixin SecurityFolderOptions folder) {
    String name = name(typed);
    String token = Tokens.API.create();
    add(
        CredentialFile.accounts(folder.path()),
        accounts -> {
          requireNew(accounts.tokens(), name, replace);
          accounts.tokens().put(name, Credential.of(Tokens.digest(token), role));
        },
        UserCommand.LOCKED);
    print(List.of(token));
  }

  @Command(description = "Revoke a token, which also ends its live feeds.")
  void revoke(@Parameters(paramLabel = "NAME") String typed, @Mixin SecurityFolderOptions folder) {
    String name = name(typed);
    CredentialFile.accounts(folder.path())
        .change(accounts -> accounts.tokens().remove(name, existing(accounts.tokens(), name)));
    say("Revoked " + name + ".");
  }

  @Command(description = "List the tokens, with their roles and when they were made.")
  void list(@Mixin SecurityFolderOptions folder) {
    list(CredentialFile.accounts(folder.path()).read().tokens());
  }
}
