package dev.leadline.service.security;

import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The users and API tokens, by name. Change only a copy that {@link CredentialFile} hands out. */
public record Accounts(SortedMap<String, Credential> users, SortedMap<String, Credential> tokens) {
  static Accounts none() {
    return new Accounts(new TreeMap<>(), new TreeMap<>());
  }

  /** Checks a password. It takes a while, and as long for a name that is unknown. */
  public boolean verify(String user, String password) {
    Credential known = users.get(user);
    return Passwords.matches(password, known == null ? Passwords.DECOY : known.hash());
  }

  /** Returns the program that holds an API token. */
  Optional<Caller> bearer(String token) {
    // How long it takes to compare digests says nothing that helps to find a token.
    String digest = Tokens.digest(token);
    for (Map.Entry<String, Credential> entry : tokens.entrySet()) {
      if (entry.getValue().hash().equals(digest)) {
        Role role = Objects.requireNonNull(entry.getValue().role());
        return Optional.of(new Caller(Caller.Kind.TOKEN, "token:" + entry.getKey(), role));
      }
    }
    return Optional.empty();
  }

  boolean isEmpty() {
    return users.isEmpty() && tokens.isEmpty();
  }

  static Accounts read(JsonObject json) {
    Accounts accounts =
        new Accounts(
            Credential.read(json.getJsonObject("users"), Passwords::isHash),
            Credential.read(json.getJsonObject("tokens"), Credential::isDigest));
    accounts.users().values().forEach(user -> Objects.requireNonNull(user.role()));
    accounts.tokens().values().forEach(token -> Objects.requireNonNull(token.role()));
    return accounts;
  }

  JsonObject write() {
    return new JsonObject()
        .put("users", Credential.write(users))
        .put("tokens", Credential.write(tokens));
  }
}
