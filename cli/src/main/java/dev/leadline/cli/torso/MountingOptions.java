package dev.leadline.cli.torso;

import dev.leadline.cli.Ranges;
import dev.leadline.service.Failure;
import dev.leadline.simulator.torso.Mounting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code simulate} that put devices on the torso model. */
public final class MountingOptions {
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

  @Option(names = "--shift-left", paramLabel = "MM", description = "Shift it to the wearer's left.")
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
    Ranges.check("--turn", turnDegrees, -360, 360);
    Ranges.check("--shift-left", leftMillimetres, -MOST_SHIFT_MILLIMETRES, MOST_SHIFT_MILLIMETRES);
    Ranges.check("--shift-up", upMillimetres, -MOST_SHIFT_MILLIMETRES, MOST_SHIFT_MILLIMETRES);
    Ranges.check("--move-at", fromSeconds, 0, Integer.MAX_VALUE);
    return new Mounting(
        squares, turnDegrees, leftMillimetres / 1000, upMillimetres / 1000, fromSeconds);
  }
}
