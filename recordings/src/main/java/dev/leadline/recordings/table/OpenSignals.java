package dev.leadline.recordings.table;

import dev.leadline.recordings.source.Notes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The columns that the header of an OpenSignals export describes. That header is JSON, but a
 * spreadsheet that saves the file again splits and quotes it, so its lists are found by their keys.
 */
final class OpenSignals {
  // The ECG sensors' full scale: supply voltage over gain.
  private static final double BITALINO_SPAN_MILLIVOLTS = 3300.0 / 1100;
  private static final double BIOSIGNALSPLUX_SPAN_MILLIVOLTS = 3000.0 / 1019;

  /** A column whose value is {@code cell * factor + offset}. */
  record Described(Title title, double factor, double offset) {}

  private OpenSignals() {}

  /** Returns the columns of every device in turn; none if this is no OpenSignals header. */
  static List<Described> columns(String preamble, Notes notes) {
    String header = preamble.replace("\"", "");
    List<Described> columns = new ArrayList<>();
    if (header.toLowerCase(Locale.ROOT).contains("opensignals")) {
      for (String device : header.split("(?<=[{,]) ?[\\w:]{12,17}: ?\\{", -1)) {
        list(device, "column").forEach(name -> columns.add(column(device, name, notes)));
      }
    }
    return columns;
  }

  private static Described column(String device, String name, Notes notes) {
    List<String> labels = list(device, "label");
    List<String> sensors = list(device, "sensor");
    List<String> bits = list(device, "resolution");
    int position = labels.indexOf(name);
    if (position < 0 || position >= sensors.size()) {
      return new Described(
          new Title(name.equalsIgnoreCase("nSeq") ? name : name + " digital", ""), 1, 0);
    }
    String sensor = sensors.get(position).toUpperCase(Locale.ROOT).replaceFirst("BIT(REV)?$", "");
    String title = sensor.equals("RAW") ? name : name + " " + sensor;
    // BITalino lists a resolution for every column, biosignalsplux for the analogue ones only.
    int resolution = bits.size() - labels.size() + position;
    if (!sensor.equals("ECG") || resolution < 0 || !bits.get(resolution).matches("\\d\\d?")) {
      return new Described(new Title(title, ""), 1, 0);
    } else if (device.matches("(?is).*convertedValues: ?1.*")) {
      return new Described(new Title(title, "mV"), 1, 0);
    }
    boolean bitalino = device.matches("(?is).*device: ?bitalino.*");
    double span = bitalino ? BITALINO_SPAN_MILLIVOLTS : BIOSIGNALSPLUX_SPAN_MILLIVOLTS;
    notes.add(
        "Counts are turned into mV with the nominal gain of the %s ECG sensor.",
        bitalino ? "BITalino" : "biosignalsplux");
    double factor = Math.scalb(span, -Integer.parseInt(bits.get(resolution)));
    return new Described(new Title(title, "mV"), factor, -span / 2);
  }

  private static List<String> list(String device, String key) {
    Matcher list =
        Pattern.compile("(?i)\\b" + key + ":[ ,]?\\[([^\\]]{0,4000})\\]").matcher(device);
    return list.find()
        ? Arrays.stream(list.group(1).split(",+", -1)).map(String::strip).toList()
        : List.of();
  }
}
