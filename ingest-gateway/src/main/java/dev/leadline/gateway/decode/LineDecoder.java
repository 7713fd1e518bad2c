package dev.leadline.gateway.decode;

import dev.leadline.ecg.Engine;
import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.frame.Samples;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.schemas.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A line of numbers for each sample, as an Arduino prints for its plotter: apart by commas, spaces
 * or tabs, and perhaps labelled, as in "ecg:512". A line of "!" is a sample with the leads off, as
 * in SparkFun's AD8232 sketch. A line that cannot be read among good ones is a missing sample.
 */
final class LineDecoder implements Decoder {
  static final String KIND = "lines";

  /** An AD8232 board, with its gain of 1,100, on a 10-bit converter at 5 V. */
  private static final double USUAL_MICROVOLTS_PER_UNIT = 5e6 / 1024 / 1100;

  private static final int LONGEST_LINE = 512;
  private static final int MOST_COLUMNS = 64;
  private static final int LINES_TO_LOCK = 3;
  private static final int BAD_LINES_TO_UNLOCK = 8;
  private static final String LEADS_OFF = "!";
  private static final Pattern LABEL = Pattern.compile("\\p{Alpha}\\w{0,30} ?[:=] ?");
  private static final Pattern SEPARATOR = Pattern.compile("[,;\\s]+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,12}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?|(?i:nan)");

  private final Function<List<Integer>, Signal> signals;
  private final List<Integer> chosen;
  private final double countsPerUnit;
  private final StringBuilder line = new StringBuilder();
  private final List<double[]> candidates = new ArrayList<>();
  private List<Integer> inputs = List.of();
  private int columns;
  private int lineBytes;
  private int badLines;

  /** The first line may have lost its start, and then a number would be wrong. */
  private boolean whole;

  private LineDecoder(Function<List<Integer>, Signal> signals, List<Integer> chosen, double scale) {
    this.signals = signals;
    this.chosen = chosen;
    this.countsPerUnit = scale / Engine.RESOLUTION_MICROVOLTS;
  }

  static DeviceProfile profile(DeviceOptions options) {
    double rateHz = options.requiredRateHz();
    double scale = options.number("scale").orElse(USUAL_MICROVOLTS_PER_UNIT);
    List<Integer> chosen =
        options.channels(MOST_COLUMNS, firstColumns(options.names().map(List::size).orElse(0)));
    // Bad options are refused now, though the columns may be known only from the first lines.
    options.signal(rateHz, "Ch", chosen.isEmpty() ? List.of(1) : chosen, scale);
    Function<List<Integer>, Signal> signals =
        inputs -> options.signal(rateHz, "Ch", inputs, Engine.RESOLUTION_MICROVOLTS);
    return DeviceProfile.wired(
        KIND, () -> new LineDecoder(signals, chosen, scale), List.of(), List.of(), options);
  }

  @Override
  public void accept(byte[] bytes, Listener out) {
    for (byte next : bytes) {
      if (next == '\n' || next == '\r') {
        endLine(out);
      } else if (lineBytes < LONGEST_LINE) {
        line.append((char) (next & 0xFF));
        lineBytes++;
      } else if (lineBytes == LONGEST_LINE) {
        lineBytes++;
        if (columns > 0) {
          out.fault(Fault.OVERSIZED, "skipped a line of over " + LONGEST_LINE + " characters");
        }
      }
    }
  }

  @Override
  public void passOver(byte[] bytes) {
    whole = false;
  }

  private void endLine(Listener out) {
    String text = line.toString().strip();
    if (whole && text.equals(LEADS_OFF)) {
      // Before any numbers have come, one channel is as good as any to show that the leads are off.
      if (inputs.isEmpty()) {
        describe(1, out);
      }
      send(missing(), (1 << inputs.size()) - 1, out);
    } else if (whole && !text.isEmpty()) {
      read(lineBytes > LONGEST_LINE ? new double[0] : numbers(text), out);
    }
    whole = true;
    line.setLength(0);
    lineBytes = 0;
  }

  private void read(double[] numbers, Listener out) {
    if (columns == 0) {
      learn(numbers, out);
    } else if (numbers.length == columns) {
      badLines = 0;
      send(inputs.stream().mapToInt(input -> count(numbers[input - 1])).toArray(), 0, out);
    } else {
      out.damaged(lineBytes);
      send(missing(), 0, out);
      columns = ++badLines < BAD_LINES_TO_UNLOCK ? columns : 0;
    }
  }

  private void learn(double[] numbers, Listener out) {
    if (!candidates.isEmpty() && candidates.get(0).length != numbers.length) {
      candidates.clear();
    }
    if (numbers.length < (chosen.isEmpty() ? 1 : chosen.get(chosen.size() - 1))) {
      out.damaged(lineBytes);
      return;
    }
    candidates.add(numbers);
    if (candidates.size() == LINES_TO_LOCK) {
      columns = numbers.length;
      describe(columns, out);
      candidates.forEach(held -> read(held, out));
      candidates.clear();
    }
  }

  private void describe(int columnCount, Listener out) {
    inputs = chosen.isEmpty() ? firstColumns(columnCount) : chosen;
    out.describe(signals.apply(inputs), Numbering.NONE);
  }

  private int count(double number) {
    double counts = Math.rint(number * countsPerUnit);
    return Double.isNaN(counts)
        ? Channels.MISSING
        : (int) Math.max(-Channels.LARGEST_COUNT, Math.min(Channels.LARGEST_COUNT, counts));
  }

  private int[] missing() {
    int[] counts = new int[inputs.size()];
    Arrays.fill(counts, Channels.MISSING);
    return counts;
  }

  private static void send(int[] counts, int leadOffMask, Listener out) {
    out.packet(new Packet(0, counts, 1, leadOffMask, Samples.UNKNOWN_BATTERY));
  }

  /** Returns no numbers if any part of the line is something else. */
  private static double[] numbers(String text) {
    List<String> words = SEPARATOR.splitAsStream(LABEL.matcher(text).replaceAll("")).toList();
    return words.stream().allMatch(NUMBER.asMatchPredicate())
        ? words.stream()
            .mapToDouble(
                word -> word.equalsIgnoreCase("nan") ? Double.NaN : Double.parseDouble(word))
            .toArray()
        : new double[0];
  }

  private static List<Integer> firstColumns(int count) {
    return IntStream.rangeClosed(1, Math.min(count, Signal.MOST_CHANNELS)).boxed().toList();
  }
}
