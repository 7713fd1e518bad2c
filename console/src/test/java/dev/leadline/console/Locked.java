package dev.leadline.console;

import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import dev.leadline.service.security.Accounts;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.CredentialFile;
import dev.leadline.service.security.Passwords;
import dev.leadline.service.security.Role;
import dev.leadline.service.security.Tokens;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;

/** A console with accounts, on the rig's broker, and with a clock that tests can put forward. */
final class Locked implements AutoCloseable {
  static final String PASSWORD = "correct horse battery";
  private static final String HASH = Passwords.hash(PASSWORD);

  private final Rig rig;
  private final Path directory;
  private volatile Duration ahead = Duration.ZERO;
  private Rig.Running running;

  Locked(Rig rig, Path directory) {
    this.rig = rig;
    this.directory = directory;
    start();
  }

  Client client() {
    return running.client();
  }

  Console console() {
    return running.console();
  }

  void pass(Duration time) {
    ahead = ahead.plus(time);
  }

  void restart() {
    close();
    start();
  }

  void change(Consumer<Accounts> change) {
    CredentialFile.accounts(directory.resolve("security")).change(change);
    running.host().security().refresh();
  }

  void addUser(String name, Role role) {
    change(accounts -> accounts.users().put(name, Credential.of(HASH, role)));
  }

  /** Returns the header of a new API token. */
  String[] token(String name, Role role) {
    String token = Tokens.API.create();
    change(accounts -> accounts.tokens().put(name, Credential.of(Tokens.digest(token), role)));
    return new String[] {"Authorization", "Bearer " + token};
  }

  /** Returns the header of a new user's session. */
  String[] session(String name, Role role) {
    addUser(name, role);
    return new String[] {
      "Cookie", logIn(name, PASSWORD).header("Set-Cookie").replaceFirst(";.*", "")
    };
  }

  Client.Answer logIn(String name, String password, String... headers) {
    return client()
        .call(
            "POST",
            "/api/session",
            "{'name':'%s','password':'%s'}".formatted(name, password),
            headers);
  }

  private void start() {
    Host host = new Host(Settings.DEFAULTS, directory, () -> Instant.now().plus(ahead));
    Console console = Console.start(host, rig.cluster, 0);
    running = new Rig.Running(host, console, new Client(console.port()));
  }

  @Override
  public void close() {
    running.close();
  }
}
