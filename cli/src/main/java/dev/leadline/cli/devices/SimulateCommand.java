package dev.leadline.cli.devices;

import dev.leadline.cli.Ranges;
import dev.leadline.cli.Shutdown;
import dev.leadline.cli.Subcommand;
import dev.leadline.cli.torso.MountingOptions;
import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.simulator.Destination;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Simulation;
import dev.leadline.simulator.Simulation.Impairments;
import dev.leadline.simulator.torso.Mounting;
import java.util.Iterator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Acts as devices on made-up patients. */
@Command(
    name = "simulate",
    description = "Act as devices, worn by made-up patients.",
    sortOptions = false)
public final class SimulateCommand extends Subcommand implements Runnable {
  private static final int MOST_DEVICES = 20_000;
  private static final double PERCENT = 100;

  @Parameters(
      paramLabel = "KIND",
      arity = "0..1",
      completionCandidates = Kinds.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private String kind = Simulation.WARD;

  @Option(names = "--devices", paramLabel = "N", description = "How many (default: 1; ward: 12).")
  private @Nullable Integer devices;

  @Option(names = "--name", paramLabel = "ID", description = "The id, or how the ids begin.")
  private @Nullable String name;

  @Option(names = "--seconds", paramLabel = "S", description = "Stop after this much signal.")
  private @Nullable Double seconds;

  @Option(names = "--speed", paramLabel = "N", description = "Run N times faster than real time.")
  private double speed = 1;

  @Mixin private GatewayAddress gateway;
  @Mixin private GatewayAccessOptions pass;

  @Option(names = "--serial", paramLabel = "PATH", description = "Send on this serial port.")
  private @Nullable String serial;

  @Option(names = "--listen", paramLabel = "PORT", description = "Wait here for a gateway to dial.")
  private @Nullable Integer listen;

  @Option(names = "--loss", paramLabel = "PERCENT", description = "Lose this share of packets.")
  private double loss;

  @Option(names = "--damage", paramLabel = "PERCENT", description = "Change a bit in this share.")
  private double damage;

  @Option(names = "--drift", paramLabel = "PERCENT", description = "Sample this much too fast.")
  private double drift;

  @Option(names = "--burst", paramLabel = "S", description = "Send only this often, all at once.")
  private double burst;

  @Option(names = "--no-resend", description = "Keep nothing to send again, so that losses show.")
  private boolean noResend;

  @Mixin private MountingOptions placing;

  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Simulation.KINDS.iterator();
    }
  }

  @Override
  public void run() {
    Simulation simulation = simulation();
    Destination to = destination();
    try (Fleet fleet = Fleet.simulate(simulation, to)) {
      announce(simulation, to);
      Shutdown.await(fleet.done());
    }
  }

  private Simulation simulation() {
    String chosen = kind.toLowerCase(Locale.ROOT);
    boolean ward = chosen.equals(Simulation.WARD);
    Mounting mounting = placing.mounting();
    int usual =
        mounting != null && !mounting.squares().isEmpty()
            ? mounting.squares().size()
            : ward ? Simulation.WARD_BEDS : 1;
    int count = devices != null ? devices : usual;
    Ranges.check("--devices", count, 1, MOST_DEVICES);
    return new Simulation(
        chosen,
        count,
        name != null ? name : ward ? "bed" : chosen,
        seconds == null ? Double.POSITIVE_INFINITY : Ranges.check("--seconds", seconds, 0, 1e9),
        Ranges.speed(speed),
        new Impairments(
            Ranges.check("--loss", loss, 0, 90) / PERCENT,
            Ranges.check("--damage", damage, 0, 90) / PERCENT,
            Ranges.check("--drift", drift, -50, 50) / PERCENT,
            Ranges.check("--burst", burst, 0, 60)),
        !noResend,
        mounting);
  }

  private Destination destination() {
    boolean dialling = given("--gateway");
    if ((serial != null && listen != null) || (dialling && (serial != null || listen != null))) {
      throw Failure.usage("give only one of --gateway, --serial and --listen");
    }
    if (pass.isGiven() && (serial != null || listen != null)) {
      throw Failure.usage(
          "--tokens, --tls and --trust are for --gateway; a device that a gateway's settings name needs none");
    }
    if (listen != null) {
      Ranges.check("--listen", listen, 1, GatewayAddress.HIGHEST_PORT);
      return new Destination.Listening(listen);
    }
    return serial == null
        ? new Destination.Gateway(gateway.get(), pass.get())
        : new Destination.Serial(serial);
  }

  private void announce(Simulation simulation, Destination to) {
    String last =
        simulation.devices() > 1 ? " to " + simulation.deviceId(simulation.devices() - 1) : "";
    print("Simulating " + simulation.deviceId(0) + last + ". Ctrl-C stops it.");
    if (!(to instanceof Destination.Gateway)) {
      DeviceKinds.Kind decoder =
          DeviceKinds.ALL.stream()
              .filter(one -> one.name().equals(simulation.kind()))
              .findAny()
              .orElse(DeviceKinds.named("leadline"));
      String link = listen == null ? "serial:OTHER_END" : "tcp:" + Host.LOOPBACK + ":" + listen;
      String device = (decoder.name() + " " + link + " " + decoder.example()).strip();
      print("Give the gateway --device '" + simulation.deviceId(0) + "=" + device + "'");
    }
  }
}
