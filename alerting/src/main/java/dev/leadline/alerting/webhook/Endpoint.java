package dev.leadline.alerting.webhook;

import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.service.Host;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.nio.charset.StandardCharsets;
import java.time.InstantSource;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Makes single attempts to hand an alert record to a receiver. Redirects are not followed. */
final class Endpoint {
  static final long TIMEOUT_MS = 10_000;

  private final Receiver receiver;
  private final InstantSource clock;
  private final HttpClient client;

  Endpoint(Receiver receiver, Host host) {
    this.receiver = receiver;
    this.clock = host.clock();
    this.client = host.vertx().createHttpClient();
  }

  /** Posts a record, and returns why that failed, or nothing if the receiver took it. */
  Optional<String> post(AlertRecord alert) throws InterruptedException {
    Buffer body = AlertJson.of(alert).toBuffer();
    // The same for every attempt, so that the receiver can drop repeats, and safe in a header.
    String messageId =
        UUID.nameUUIDFromBytes(
                (alert.getId() + "#" + alert.getRevision()).getBytes(StandardCharsets.UTF_8))
            .toString();
    long seconds = clock.instant().getEpochSecond();
    RequestOptions request =
        new RequestOptions()
            .setMethod(HttpMethod.POST)
            .setAbsoluteURI(receiver.url())
            .setFollowRedirects(false)
            .setTimeout(TIMEOUT_MS)
            .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
            .putHeader("webhook-id", messageId)
            .putHeader("webhook-timestamp", Long.toString(seconds))
            .putHeader("webhook-signature", receiver.sign(messageId, seconds, body.getBytes()));
    try {
      int status =
          client
              .request(request)
              .compose(open -> open.send(body))
              .map(HttpClientResponse::statusCode)
              .toCompletionStage()
              .toCompletableFuture()
              .get(2 * TIMEOUT_MS, TimeUnit.MILLISECONDS);
      return status / 100 == 2 ? Optional.empty() : Optional.of("it answered " + status);
    } catch (ExecutionException | TimeoutException e) {
      return Optional.of(reason(e.getCause() == null ? e : e.getCause()));
    }
  }

  /** A timeout's own message holds the URL's path, which for many receivers is a secret. */
  private static String reason(Throwable cause) {
    return cause instanceof TimeoutException
        ? "it did not answer within " + TIMEOUT_MS / 1000 + " s"
        : String.valueOf(cause.getMessage());
  }
}
