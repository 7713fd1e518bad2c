package dev.leadline.cli.security;

import dev.leadline.server.TextFile;
import dev.leadline.service.Failure;
import dev.leadline.service.security.Accounts;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.CredentialFile;
import dev.leadline.service.security.Passwords;
import dev.leadline.service.security.Role;
import java.io.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Manages the people who log in. A running console follows within seconds. */
@Command(name = "user", description = "Manage who may log in to the console.")
public final class UserCommand extends CredentialCommand {
  static final String LOCKED =
      "From now on the console, /metrics and /registry need a login or an API token.";
  private static final String ROLES = "viewer, operator or admin.";

  @Command(description = "Add a user.")
  void add(
      @Parameters(paramLabel = "NAME") String typed,
      @Option(names = "--role", paramLabel = "ROLE", required = true, description = ROLES)
          Role role,
      @Option(names = "--replace", description = REPLACE) boolean replace,
      @Mixin PasswordOption password,
      @Mixin SecurityFolderOptions folder) {
    String name = name(typed);
    requirePersonal(role);
    CredentialFile<Accounts> file = CredentialFile.accounts(folder.path());
    // Asked here too, so that nobody types a password in vain.
    requireNew(file.read().users(), name, replace);
    Credential user = Credential.of(password.hash(), role);
    add(
        file,
        accounts -> {
          requireNew(accounts.users(), name, replace);
          accounts.users().put(name, user);
        },
        LOCKED);
    say("Added " + name + " as " + role + ".");
  }

  @Command(description = "Set a user's password, which signs them out everywhere.")
  void password(
      @Parameters(paramLabel = "NAME") String typed,
      @Mixin PasswordOption password,
      @Mixin SecurityFolderOptions folder) {
    String name = name(typed);
    CredentialFile<Accounts> file = CredentialFile.accounts(folder.path());
    existing(file.read().users(), name);
    String hash = password.hash();
    file.change(
        accounts ->
            accounts
                .users()
                .put(name, Credential.of(hash, existing(accounts.users(), name).role())));
    say("Set the password of " + name + ".");
  }

  @Command(description = "Change a user's role.")
  void role(
      @Parameters(paramLabel = "NAME") String typed,
      @Parameters(paramLabel = "ROLE", description = ROLES) Role role,
      @Mixin SecurityFolderOptions folder) {
    String name = name(typed);
    requirePersonal(role);
    CredentialFile.accounts(folder.path())
        .change(
            accounts -> {
              Credential was = existing(accounts.users(), name);
              accounts.users().put(name, new Credential(was.hash(), role, was.since()));
            });
    say(name + " is now " + role + ".");
  }

  @Command(description = "Remove a user, which signs them out everywhere.")
  void remove(@Parameters(paramLabel = "NAME") String typed, @Mixin SecurityFolderOptions folder) {
    String name = name(typed);
    CredentialFile.accounts(folder.path())
        .change(accounts -> accounts.users().remove(name, existing(accounts.users(), name)));
    say("Removed " + name + ".");
  }

  @Command(description = "List the users, with their roles and when their passwords were set.")
  void list(@Mixin SecurityFolderOptions folder) {
    list(CredentialFile.accounts(folder.path()).read().users());
  }

  private static void requirePersonal(Role role) {
    if (!role.includes(Role.VIEWER)) {
      throw Failure.usage(
          "the role " + role + " is for API tokens; choose viewer, operator or admin");
    }
  }

  /**
   * Where a password comes from. Never from the command line, which others on the machine can see.
   */
  static final class PasswordOption {
    @Option(
        names = "--password-file",
        paramLabel = "FILE",
        description =
            "Its first line is the password. Without it, the terminal is asked, or standard input read.")
    private @Nullable Path file;

    /** Reads the password, and returns its hash. */
    String hash() {
      return Passwords.hash(read().lines().findFirst().orElse(""));
    }

    @SuppressWarnings(
        "SystemConsoleNull") // It is null without a terminal, in all but Java 22 to 24.
    private String read() {
      if (file != null) {
        return TextFile.read(file, "--password-file");
      }
      Console terminal = System.console();
      if (terminal != null) {
        return ask(terminal);
      }
      try {
        return TextFile.read(System.in, "standard input");
      } catch (IOException e) {
        throw Failure.usage("cannot read standard input; give --password-file");
      }
    }

    private static String ask(Console terminal) {
      char[] first = terminal.readPassword("Password: ");
      if (first == null || !Arrays.equals(first, terminal.readPassword("Again: "))) {
        throw Failure.usage("the two passwords differ; try again");
      }
      return new String(first);
    }
  }
}
