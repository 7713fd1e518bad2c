package dev.leadline.service;

import dev.leadline.service.security.Callers;
import dev.leadline.service.security.Security;
import dev.leadline.service.security.StatusGuard;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.CompletionException;

/** What the services in one process share. Close it after them. */
public final class Host implements AutoCloseable {
  /** The address that servers listen on, unless another is bound. */
  public static final String LOOPBACK = "127.0.0.1";

  private static final int IDLE_SECONDS = 300;
  private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

  private final Settings settings;
  private final Path dataDirectory;
  private final InstantSource clock;
  private final Health health = new Health();
  private final PrometheusMeterRegistry meters =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Security security;
  private final Vertx vertx;

  public Host(Settings settings, Path dataDirectory, InstantSource clock) {
    this.settings = settings;
    this.dataDirectory = dataDirectory;
    this.clock = clock;
    security = new Security(settings, dataDirectory);
    FileSystemOptions files =
        new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false);
    vertx = Vertx.vertx(new VertxOptions().setFileSystemOptions(files));
    security.follow(vertx, meters);
    new JvmMemoryMetrics().bindTo(meters);
    new ProcessorMetrics().bindTo(meters);
    new UptimeMetrics().bindTo(meters);
    Gauge.builder("leadline.ready", () -> health.isReady() ? 1 : 0)
        .description("Whether every part of this process is doing its job")
        .register(meters);
  }

  public Settings settings() {
    return settings;
  }

  /** Returns the directory in which each service may keep a folder of its own. */
  public Path dataDirectory() {
    return dataDirectory;
  }

  public InstantSource clock() {
    return clock;
  }

  public Security security() {
    return security;
  }

  public Health health() {
    return health;
  }

  /** Meter names start with {@code leadline.}, and no meter is tagged by device or patient. */
  public MeterRegistry meters() {
    return meters;
  }

  public Vertx vertx() {
    return vertx;
  }

  /** Adds {@code /health}, its two probes and {@code /metrics} to a router. */
  public void addStatusRoutes(Router router) {
    router.get("/health").handler(request -> answerHealth(request, health.report()));
    router.get("/health/ready").handler(request -> answerHealth(request, health.report()));
    router.get("/health/live").handler(request -> answerHealth(request, health.vitalReport()));
    router
        .get("/metrics")
        .blockingHandler(
            request ->
                request
                    .response()
                    .putHeader(HttpHeaders.CONTENT_TYPE, PROMETHEUS_TEXT)
                    .end(meters.scrape()));
  }

  /**
   * Serves the status routes alone until the host closes, for a service with no page of its own.
   */
  public int serveStatus(int port) {
    Router router = Router.router(vertx);
    router.route().handler(new StatusGuard(security));
    addStatusRoutes(router);
    HttpServerOptions options =
        new HttpServerOptions().setHttp2ClearTextEnabled(false).setIdleTimeout(IDLE_SECONDS);
    return listening(security.serveHttp(vertx, options, router, port), port, "--port").actualPort();
  }

  /** Waits for a server to listen, turning a refusal into a line that names the port's flag. */
  public static <S> S listening(Future<S> server, int port, String flag) {
    try {
      return server.toCompletionStage().toCompletableFuture().join();
    } catch (CompletionException e) {
      throw Failure.cannotListen(port, flag, e.getCause() == null ? e : e.getCause());
    }
  }

  private void answerHealth(RoutingContext request, Map<String, String> parts) {
    boolean up = Health.allOk(parts);
    request.response().setStatusCode(up ? 200 : 503);
    request.json(
        new JsonObject()
            .put("status", up ? "UP" : "DOWN")
            .put("parts", Callers.isKnown(request) ? parts : Map.of()));
  }

  @Override
  public void close() {
    vertx.close().await();
    meters.close();
  }
}
