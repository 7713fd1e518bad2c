package dev.leadline.console.api;

import dev.leadline.service.security.Role;
import io.vertx.core.http.HttpMethod;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One operation of the API.
 *
 * @param path as OpenAPI writes it, with parameters in braces
 * @param role the least that may call it; null if anyone may, logged in or not
 * @param answer returns the body, or throws a refusal; it runs on a worker thread
 */
record Route(
    HttpMethod method, String path, Work work, @Nullable Role role, Function<Call, Object> answer) {

  /** Each kind of work has threads of its own, so that a long read delays no acknowledgement. */
  enum Work {
    /** Reads this console's memory. */
    LOOK(1),
    /** Reads Kafka. */
    RECALL(2),
    /** Writes to Kafka, one change at a time. */
    CHANGE(1),
    /** Checks passwords, one at a time, so that guessing cannot starve the rest. */
    LOGIN(1);

    final int threads;

    Work(int threads) {
      this.threads = threads;
    }
  }

  static Route look(String path, Function<Call, Object> answer) {
    return new Route(HttpMethod.GET, path, Work.LOOK, Role.VIEWER, answer);
  }

  static Route recall(String path, Function<Call, Object> answer) {
    return new Route(HttpMethod.GET, path, Work.RECALL, Role.VIEWER, answer);
  }

  static Route change(HttpMethod method, String path, Function<Call, Object> answer) {
    return new Route(method, path, Work.CHANGE, Role.OPERATOR, answer);
  }

  Route needing(Role least) {
    return new Route(method, path, work, least, answer);
  }
}
