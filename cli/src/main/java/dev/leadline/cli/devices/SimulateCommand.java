package dev.leadline.cli.devices;

import dev.leadline.cli.FlagRanges;
import dev.leadline.cli.Shutdown;
import dev.leadline.cli.Subcommand;
import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.simulator.Destination;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Simulation;
import dev.leadline.simulator.Simulation.Impairments;
import dev.leadline.simulator.patient.Mounting;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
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

  @Mixin private GatewayOptions gateway;
  @Mixin private GatewayAccessOptions access;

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
    FlagRanges.check("--devices", count, 1, MOST_DEVICES);
    return new Simulation(
        chosen,
        count,
        name != null ? name : ward ? "bed" : chosen,
        seconds == null ? Double.POSITIVE_INFINITY : FlagRanges.check("--seconds", seconds, 0, 1e9),
        FlagRanges.speed(speed),
        new Impairments(
            FlagRanges.check("--loss", loss, 0, 90) / PERCENT,
            FlagRanges.check("--damage", damage, 0, 90) / PERCENT,
            FlagRanges.check("--drift", drift, -50, 50) / PERCENT,
            FlagRanges.check("--burst", burst, 0, 60)),
        !noResend,
        mounting);
  }

  private Destination destination() {
    boolean dialling = given("--gateway");
    if ((serial != null && listen != null) || (dialling && (serial != null || listen != null))) {
      throw Failure.usage("give only one of --gateway, --serial and --listen");
    }
    if (access.isGiven() && (serial != null || listen != null)) {
      throw Failure.usage(
          "--tokens, --tls and --trust are for --gateway; a device that a gateway's settings name needs none");
    }
    if (listen != null) {
      FlagRanges.check("--listen", listen, 1, GatewayOptions.HIGHEST_PORT);
      return new Destination.Listening(listen);
    }
    return serial == null
        ? new Destination.Gateway(gateway.get(), access.get())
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

  /** The options of {@code simulate} that put devices on the torso model. */
  public static final class MountingOptions {
    private static final int MOST_SHIFT_MILLIMETRES = 50;

    @Option(
        names = "--square",
        paramLabel = "SQUARE",
        split = ",",
        description = "A device on each of these LANS squares of one wearer: front-9,back-12.")
    private List<String> squares = new ArrayList<>();

    @Option(
        names = "--turn",
        paramLabel = "DEGREES",
        description = "Turn each device clockwise, or an armband round the arm.")
    private double turnDegrees;

    @Option(
        names = "--shift-left",
        paramLabel = "MM",
        description = "Shift it to the wearer's left.")
    private double leftMillimetres;

    @Option(names = "--shift-up", paramLabel = "MM", description = "Shift it up.")
    private double upMillimetres;

    @Option(names = "--move-at", paramLabel = "S", description = "Turn and shift it only then.")
    private double fromSeconds;

    /** Returns where the devices are, or null if they are neither placed nor moved. */
    public @Nullable Mounting mounting() {
      if (turnDegrees == 0 && leftMillimetres == 0 && upMillimetres == 0) {
        if (fromSeconds != 0) {
          throw Failure.usage("--move-at needs a move; add --turn, --shift-left or --shift-up");
        } else if (squares.isEmpty()) {
          return null;
        }
      }
      FlagRanges.require("--turn", turnDegrees, -360, 360);
      FlagRanges.require(
          "--shift-left", leftMillimetres, -MOST_SHIFT_MILLIMETRES, MOST_SHIFT_MILLIMETRES);
      FlagRanges.require(
          "--shift-up", upMillimetres, -MOST_SHIFT_MILLIMETRES, MOST_SHIFT_MILLIMETRES);
      FlagRanges.require("--move-at", fromSeconds, 0, Integer.MAX_VALUE);
      return new Mounting(
          squares, turnDegrees, leftMillimetres / 1000, upMillimetres / 1000, fromSeconds);
    }
  }
}
