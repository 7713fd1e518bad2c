package dev.leadline.recordings;

import static dev.leadline.recordings.Examples.decimals;
import static dev.leadline.recordings.Examples.lines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableSpellingTest {
  private static final Map<String, UnaryOperator<String>> SAVED_AS =
      Map.ofEntries(
          Map.entry("CR LF", t -> t.replace("\n", "\r\n")),
          Map.entry("CR", t -> t.replace('\n', '\r')),
          Map.entry("tabs", t -> t.replace(',', '\t')),
          Map.entry("decimal comma", t -> t.replace(',', ';').replace('.', ',')),
          Map.entry(
              "quoted decimal comma", t -> t.replaceAll("([^,\n]+)", "\"$1\"").replace('.', ',')),
          Map.entry("upper case", t -> t.toUpperCase(Locale.ROOT)),
          Map.entry("title rows", t -> "Study \"7\n2024\nAge,45\n\n" + t),
          Map.entry("empty rows", t -> t.replace("\n1.000", "\n\n,\n1.000") + ",\n\n"),
          Map.entry("footer", t -> t + "Mean,0.5\n"),
          Map.entry("units row", t -> t.replace("time_s,ECG (mV)", "Time,ECG\ns,mV")),
          Map.entry("title on two lines", t -> t.replace("ECG (mV)", "\"ECG\n(mV)\"")),
          Map.entry("trailing separators", t -> t.replace("\n", ",,\n")),
          Map.entry("spaces", t -> t.replace(",\n", ",NaN\n").replace(",", "   ")),
          Map.entry("full-width digits", t -> t.replace("0.000,", "０．０００,")),
          Map.entry("first time spoilt", t -> t.replace("0.000,", "#VALUE!,")));

  @TempDir Path folder;

  @Test
  void aTableReadsAlikeHoweverItWasSaved() throws IOException {
    for (String way : SAVED_AS.keySet()) {
      assertSignal(way, SAVED_AS.get(way).apply(Examples.csv()).getBytes(UTF_8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void theMicroSignSurvivesEveryEncoding(String encoding) throws IOException {
    double[] signal = Examples.signal();
    String table =
        "t (ms);ECG (µV)\n" + lines(signal.length, i -> 4 * i + ";" + decimals(signal[i], 0));
    assertSignal(encoding, table.getBytes(Charset.forName(encoding)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd HH:mm:ss.SSS",
        "yyyy-MM-dd'T'HH:mm:ss.SSSSSS'+02:00'",
        "dd/MM/yyyy HH:mm:ss.SSS",
        "M/d/yy h:mm:ss.SSS a",
        "'\"'dd.MM.yyyy HH:mm:ss,SSS'\"'",
        "d MMM yyyy HH:mm:ss.SSS",
        "yyyyMMdd'T'HHmmss.SSS",
        "HH:mm:ss.SSS",
        "mm:ss.SSS"
      })
  void everySpellingOfADateRunsOnPastMidnight(String pattern) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    LocalDateTime start = LocalDateTime.of(2024, 2, 1, 23, 59, 58);
    assertSignal(
        pattern,
        Examples.csv("when", i -> format.format(start.plusNanos(i * 4_000_000L))).getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({"4,1700000000000", "4000,4294000000", "4000000,599616000000000000"})
  void theUnitOfTimeIsFoundFromItsSteps(long step, long first) throws IOException {
    long wrap = step == 4000 ? 1L << 32 : Long.MAX_VALUE;
    assertSignal(
        "steps of " + step,
        Examples.csv("timestamp", i -> "" + (first + i * step) % wrap).getBytes(UTF_8));
  }

  @Test
  void aWorkbooksDatesAreTimesAndItsNotesSheetIsPassedOver() throws IOException {
    String dated = Examples.csv("when", i -> "@" + decimals(45_000.5 + i * 0.004 / 86_400, 11));
    assertSignal("xlsx", Examples.xlsx("Subject,7", dated));
  }

  @Test
  void oneColumnWithDecimalCommasIsNotTwoColumns() throws IOException {
    double[] signal = Examples.signal();
    String values = lines(signal.length, i -> decimals(signal[i] / 1000, 3).replace('.', ','));
    assertSignal("watch", ("Messrate,250 Hertz\nEinheit,mV\n\n" + values).getBytes(UTF_8));
  }

  @Test
  void whatAFileLeavesOpenIsRefusedWithTheFlagThatSettlesIt() throws IOException {
    assertRefused(lines(300, i -> "" + Examples.microvolts(i)).getBytes(UTF_8), "--rate");
    assertRefused(("Sample rate: 500 Hz\n" + Examples.csv()).getBytes(UTF_8), "--rate");
    assertRefused(
        ("t_ms;ecg\n" + lines(300, i -> 4 * i + ";2," + (100 + i % 50))).getBytes(UTF_8),
        "--decimal");
    assertRefused(Examples.csv().replace("ECG (mV)", "ABP (mmHg)").getBytes(UTF_8), "--channels");
    assertRefused(Examples.xlsx(Examples.csv(), Examples.csv()), "--sheet");
  }

  @Test
  void sizesPastTheLimitsAreRefused() throws IOException {
    assertRefused(("1".repeat(2_100_000) + "\n").getBytes(UTF_8), "2,097,152 characters");
    assertRefused((Examples.csv() + "99999999,1\n").getBytes(UTF_8), "62 days");
    assertRefused(
        Examples.gzip(
            (Examples.csv() + ("#" + " ".repeat(9999) + "\n").repeat(7000)).getBytes(UTF_8)),
        "expands past the limit");
  }

  private void assertSignal(String way, byte[] bytes) throws IOException {
    Samples.Ecg ecg = Samples.ecg(Files.write(folder.resolve(way.replaceAll("\\W", "_")), bytes));
    assertThat(ecg.rateHz()).as(way).isEqualTo(Examples.RATE_HZ);
    assertThat(ecg.microvolts().equals(Samples.rounded(Examples.signal())))
        .as(way + ": " + ecg.notes())
        .isTrue();
  }

  private void assertRefused(byte[] bytes, String words) throws IOException {
    Path file = Files.write(folder.resolve("table"), bytes);
    assertThatThrownBy(() -> Samples.ecg(file))
        .isInstanceOf(UnreadableRecording.class)
        .hasMessageContaining(words);
  }
}
