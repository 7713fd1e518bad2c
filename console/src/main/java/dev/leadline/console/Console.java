package dev.leadline.console;

import dev.leadline.console.api.Api;
import dev.leadline.console.api.ConsoleParts;
import dev.leadline.console.audit.AuditReader;
import dev.leadline.console.audit.AuditTrail;
import dev.leadline.console.history.PatientHistory;
import dev.leadline.console.live.FilteredStream.LeadChoice;
import dev.leadline.console.live.LiveTraces;
import dev.leadline.console.login.Sessions;
import dev.leadline.console.ward.OperatorActions;
import dev.leadline.console.ward.PipelineHealth;
import dev.leadline.console.ward.RecordDecoder;
import dev.leadline.console.ward.Ward;
import dev.leadline.console.ward.WardFeed;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.schemas.Cluster;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.service.LimitSettings;
import dev.leadline.service.Service;
import dev.leadline.service.Setting;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.ext.web.Route;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.slf4j.LoggerFactory;

/** The central station. It keeps only who is logged in, so it can restart and several can run. */
public final class Console implements Service {
  private static final Setting<Set<String>> HOSTS =
      new Setting<>(
          "console.hosts",
          "",
          Console::parseHosts,
          "Host names besides localhost that the console answers to, such as a proxy's, with"
              + " commas between them.");
  private static final Setting<Integer> CLOSED_ALERTS =
      Setting.whole(
          "console.closed_alerts",
          20_000,
          0,
          1_000_000,
          "How many closed alerts the console keeps in memory for `/api/alerts`.");
  private static final Setting<Integer> VIEWERS =
      Setting.whole(
          "console.viewers", 100, 1, 10_000, "How many screens may follow one console at once.");

  private static final Setting<Integer> SESSION_HOURS =
      Setting.whole(
          "console.session_hours",
          12,
          1,
          720,
          "Hours after which a login can only watch, and for which one that is not used is kept.");
  private static final Duration TIDY_EVERY = Duration.ofMinutes(1);

  public static final List<Setting<?>> SETTINGS =
      List.of(HOSTS, CLOSED_ALERTS, VIEWERS, SESSION_HOURS, AuditTrail.RETENTION_DAYS);

  /** Says how a stream's leads are derived and filtered. Give the processor's own choice. */
  @FunctionalInterface
  public interface Leads extends LeadChoice {}

  private final Deque<Runnable> stops = new ArrayDeque<>();
  private List<Route> routes = List.of();
  private int port;

  private Console() {}

  /**
   * Serves the page, its API, the schema registry and the host's status routes.
   *
   * @param port 0 for any free one
   */
  public static Console start(Host host, Cluster cluster, int port) {
    return start(
        host,
        cluster,
        port,
        (rateHz, profile, channels) -> EngineSettings.of(rateHz, Montage.of(profile, channels)));
  }

  /** Starts a console that draws the given leads, and not each profile's standard ones. */
  public static Console start(Host host, Cluster cluster, int port, Leads leads) {
    Console console = new Console();
    try {
      console.serve(host, console.follow(host, cluster, leads), port);
      return console;
    } catch (KafkaException e) {
      console.close();
      throw Failure.of(
          "the console cannot read Kafka at %s: %s; check --bootstrap-servers"
              .formatted(cluster.bootstrapServers(), e.getMessage()),
          e);
    } catch (RuntimeException e) {
      console.close();
      throw e;
    }
  }

  public int port() {
    return port;
  }

  /** Returns every route that is served. */
  List<Route> routes() {
    return routes;
  }

  private ConsoleParts follow(Host host, Cluster cluster, Leads leads) {
    InstantSource clock = host.clock();
    Limits defaults = LimitSettings.read(host.settings(), Limits.STANDARD::with);
    Ward ward = new Ward(host.settings().get(CLOSED_ALERTS));
    PipelineHealth progress = new PipelineHealth(clock);
    WardFeed feed = new WardFeed(cluster, ward, progress, clock);
    stops.push(feed::close);
    OperatorActions orders = new OperatorActions(cluster, ward, defaults, clock);
    stops.push(orders::close);
    PatientHistory history = new PatientHistory(cluster, leads);
    stops.push(history::close);
    LiveTraces traces = new LiveTraces(cluster, leads, clock);
    stops.push(traces::close);
    AuditTrail audit = AuditTrail.open(cluster, host.settings());
    stops.push(audit::close);
    return new ConsoleParts(
        ward,
        progress,
        orders,
        history,
        traces,
        host.security(),
        keepSessions(host),
        audit,
        new AuditReader(cluster),
        clock);
  }

  private Sessions keepSessions(Host host) {
    Sessions sessions =
        new Sessions(
            host.dataDirectory().resolve("console").resolve("sessions"),
            Duration.ofHours(host.settings().get(SESSION_HOURS)),
            host.clock());
    Vertx vertx = host.vertx();
    long timer =
        vertx.setPeriodic(
            TIDY_EVERY.toMillis(), id -> vertx.executeBlocking(Executors.callable(sessions::tidy)));
    stops.push(sessions::tidy);
    stops.push(() -> vertx.cancelTimer(timer));
    return sessions;
  }

  private void serve(Host host, ConsoleParts station, int wantedPort) {
    Api api = new Api(host, station, host.settings().get(HOSTS), host.settings().get(VIEWERS));
    stops.push(api::close);
    HttpServer server =
        Host.listening(
            host.security().serveHttp(host.vertx(), Api.serverOptions(), api.router(), wantedPort),
            wantedPort,
            "--port");
    stops.push(() -> server.close().await());
    port = server.actualPort();
    routes = api.router().getRoutes();
    if (!host.security().needsLogin() && !host.settings().get(HOSTS).isEmpty()) {
      LoggerFactory.getLogger(Console.class)
          .warn(
              "console.hosts is set and there are no users, so whoever reaches the proxy gets in; add one with 'leadline user add'");
    }
    report(host, station);
  }

  private static void report(Host host, ConsoleParts station) {
    PipelineHealth progress = station.progress();
    host.health()
        .register(
            "console",
            () ->
                progress.problem() == PipelineHealth.Problem.BROKER_UNREACHABLE
                    ? Optional.of("Kafka does not answer")
                    : Optional.empty());
    Gauge.builder("leadline.console.pipeline.lag", () -> seconds(progress))
        .baseUnit("seconds")
        .register(host.meters());
    Gauge.builder("leadline.console.waveforms", station.traces()::count).register(host.meters());
    FunctionCounter.builder(
            "leadline.console.records.skipped", RecordDecoder.class, r -> RecordDecoder.skipped())
        .register(host.meters());
  }

  private static double seconds(PipelineHealth progress) {
    Duration lag = progress.lag();
    return lag == null ? Double.NaN : lag.toMillis() / 1_000.0;
  }

  private static Set<String> parseHosts(String text) {
    Set<String> hosts =
        Pattern.compile(",")
            .splitAsStream(text.toLowerCase(Locale.ROOT))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toSet());
    if (!hosts.stream().allMatch(name -> name.matches("[a-z0-9._-]+|\\[[0-9a-f:]+]"))) {
      throw new IllegalArgumentException("must be host names without a scheme or port");
    }
    return hosts;
  }

  @Override
  public void close() {
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }
}
