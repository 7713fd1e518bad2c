package dev.leadline.recordings;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One small signal, and the means to save it in many ways. */
final class Examples {
  static final int RATE_HZ = 250;
  static final int LENGTH = 1013;

  private Examples() {}

  static int microvolts(int i) {
    return (int) Math.round(1300 * Math.sin(i / 9.0) + i % 7);
  }

  /** Returns the signal, with 20 samples missing. */
  static double[] signal() {
    return IntStream.range(0, LENGTH)
        .mapToDouble(i -> i / 20 == 25 ? Double.NaN : microvolts(i))
        .toArray();
  }

  static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  static String decimals(double value, int places) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%." + places + "f", value);
  }

  /** Returns the signal as CSV, with these times. */
  static String csv(String timeTitle, IntFunction<String> time) {
    double[] signal = signal();
    return timeTitle
        + ",ECG (mV)\n"
        + lines(LENGTH, i -> time.apply(i) + "," + decimals(signal[i] / 1000, 3));
  }

  static String csv() {
    return csv("time_s", i -> decimals((double) i / RATE_HZ, 3));
  }

  /** Saves the signal in the format that a name's extension gives. */
  static Path saved(Path folder, String name) throws IOException {
    Path file = folder.resolve(name);
    if (name.endsWith(".xlsx")) {
      return Files.write(file, xlsx(csv()));
    } else if (name.endsWith(".tsv") || name.endsWith(".txt")) {
      return Files.writeString(file, csv().replace(',', name.endsWith(".tsv") ? '\t' : ';'));
    } else if (name.endsWith(".gz") && !name.endsWith(".csv.gz")) {
      return Files.write(file, gzip(Files.readAllBytes(saved(folder, name.replace(".gz", "")))));
    }
    Recordings.write(file, RATE_HZ, List.of("ECG"), new double[][] {signal()});
    return file;
  }

  static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }

  /** Returns a workbook with a sheet, S1, S2 and so on, for each CSV text. */
  static byte[] xlsx(String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      String listed =
          lines(sheets.length, s -> "<sheet name='S%d' r:id='r%d'/>".formatted(s + 1, s));
      String related =
          lines(
              sheets.length,
              s -> "<Relationship Id='r%d' Type='x/worksheet' Target='%d.xml'/>".formatted(s, s));
      part(zip, "workbook.xml", "<workbook xmlns:r='r'><sheets>" + listed + "</sheets></workbook>");
      part(zip, "_rels/workbook.xml.rels", "<Relationships>" + related + "</Relationships>");
      part(zip, "sharedStrings.xml", "<sst><si><r><t>ECG </t></r><r><t>(mV)</t></r></si></sst>");
      part(
          zip,
          "styles.xml",
          "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
      for (int s = 0; s < sheets.length; s++) {
        String rows = sheets[s].lines().map(Examples::row).collect(Collectors.joining());
        part(zip, s + ".xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
      }
    }
    return bytes.toByteArray();
  }

  private static String row(String line) {
    return Arrays.stream(line.split(",", -1))
        .map(Examples::cell)
        .collect(Collectors.joining("", "<row>", "</row>"));
  }

  /** An @ before a number gives it a date's style. */
  private static String cell(String text) {
    if (text.equals("ECG (mV)")) {
      return "<c t='s'><v>0</v></c>";
    } else if (text.matches("@?[-.\\d]*")) {
      return "<c s='%d'><v>%s</v></c>"
          .formatted(text.startsWith("@") ? 1 : 0, text.replace("@", ""));
    }
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static void part(ZipOutputStream zip, String name, String xml) throws IOException {
    ZipEntry entry = new ZipEntry("xl/" + name);
    entry.setTime(0);
    zip.putNextEntry(entry);
    zip.write(xml.getBytes(StandardCharsets.UTF_8));
  }
}
