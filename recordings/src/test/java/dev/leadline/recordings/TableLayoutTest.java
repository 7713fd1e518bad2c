package dev.leadline.recordings;

import static dev.leadline.recordings.Examples.decimals;
import static dev.leadline.recordings.Examples.lines;
import static dev.leadline.recordings.Heartbeats.LENGTH;
import static dev.leadline.recordings.Heartbeats.at;
import static dev.leadline.recordings.Heartbeats.joined;
import static dev.leadline.recordings.Heartbeats.millivolts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Text that is not simply a row for each sample. */
class TableLayoutTest {
  private static final ReadOptions MICROVOLTS =
      new ReadOptions(null, "uV", List.of(), null, null, null);

  @TempDir Path folder;

  static Stream<String> layouts() {
    String acq = "a.acq\n4 msec/sample\n2 channels\nRSP100C\nVolts\nECG100C\nmV\n";
    String ten = IntStream.range(0, 10).mapToObj(i -> ",sample_" + i).collect(Collectors.joining());
    return Stream.of(
        labChart(0, 0, LENGTH, true),
        labChart(0, 0, LENGTH, false).replace('.', ','),
        acq
            + "min\tCH1\tCH2\t\n\t5000\t5000\t\n"
            + lines(
                LENGTH,
                i -> String.format(Locale.ROOT, "%.6g\t%d\t%s\t", i / 15e3, i % 9, millivolts(i))),
        acq
            + "CH1,CH2,\n\"5,000\",5000.0,\n"
            + lines(LENGTH, i -> i % 9 + "," + millivolts(i) + ","),
        "# Simple Text Format\n# Sampling Rate (Hz):= 250.00\n# Labels:= EDA\tECG\n# Units:= uV\n"
            + lines(LENGTH, i -> at(i + 70) + "\t" + at(i)),
        watch(
            "Frecuencia de muestreo,250 hercios",
            "Derivación,Derivación I\nUnidad,µV",
            i -> at(i) + ",000"),
        watch("サンプルレート,250ヘルツ", "リード,リードI\n単位,µV", i -> at(i) + ".0"),
        watch("Частота,250 Гц", "Отведение,Отведение I\nЕдиница,мкВ", i -> at(i) + ",0000"),
        watch(
            "Frekvens,250 hertz",
            "Avledning,Avledning I\nEnhet,µV",
            i -> (at(i) + ",00").replace('-', '−')),
        "time,ecg\n" + lines(LENGTH, i -> 4 * i + " ms," + millivolts(i) + " mV"),
        "time_ms;ecg\n"
            + lines(
                LENGTH, i -> 4 * i + ";" + (at(i) < 1000 ? at(i) + "µV" : millivolts(i) + "mV")),
        "time_ms,ecg,unit\n" + lines(LENGTH, i -> 4 * i + "," + at(i) + ",uV"),
        "Starting\n" + lines(LENGTH, i -> "time:" + 4 * i + ",ecg_uv:" + at(i)),
        lines(LENGTH, i -> ">t:" + 4 * i + "\n>ecg:" + at(i) + " uV"),
        lines(LENGTH, i -> "millis = " + 4 * i + "\tECG (mV) = " + millivolts(i))
            .replace("millis", "time"),
        "date,frequency,wearposition,signal,note\n2024-05-01 07:30:12,250,1,\""
            + joined(0, LENGTH, ",")
            + "\",\n",
        "id,sample rate,ecg_uv\n7,250,[" + joined(0, LENGTH, "  ") + "]\n",
        "time_ms,ecg_uv\n"
            + lines(LENGTH / 20, p -> 80 * p + ",[" + joined(20 * p, 20 * p + 20, ", ") + "]"),
        "# unit: uV\ntimestamp"
            + ten
            + "\n"
            + lines(LENGTH / 10, p -> 40 * p + "," + joined(10 * p, 10 * p + 10, ",")),
        "# 250 Hz, unit: uV\npacket"
            + ten
            + "\n"
            + lines(LENGTH / 10, p -> p % 256 + "," + joined(10 * p, 10 * p + 10, ",")),
        "time_ms,channel,value_uv\n"
            + lines(LENGTH, i -> 4 * i + ",1," + at(i) + "\n" + 4 * i + ",2," + -at(i)),
        "time_ms,lead,value_uv\n"
            + lines(LENGTH, i -> 4 * i + ",II," + at(i) + "\n" + 4 * i + ",V1," + -at(i)));
  }

  private static String labChart(double startSeconds, int from, int to, boolean timed) {
    return "Interval=\t4 ms\nExcelDateTime=\t%s\tx\nChannelTitle=\tFinger\tECG\nRange=\t10.000 V\t2.000 mV\n"
            .formatted(decimals(45_000 + startSeconds / 86_400, 11))
        + lines(
            to - from,
            i ->
                (timed ? decimals(i * 0.004, 3) + "\t" : "")
                    + i % 50
                    + "\t"
                    + millivolts(from + i)
                    + (i == 9 ? "\t#* note" : ""));
  }

  private static String watch(String rate, String leadAndUnit, IntFunction<String> value) {
    return "x,y\nz,\"Watch6,2\"\n" + rate + "\n\n\n" + leadAndUnit + "\n\n" + lines(LENGTH, value);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("layouts")
  void everyLayoutGivesTheSameSamples(String text) throws IOException {
    Samples.Ecg ecg = Samples.ecg(saved(text));
    assertThat(ecg.rateHz()).as(ecg.notes()).isEqualTo(250);
    assertThat(ecg.microvolts().equals(Heartbeats.first(LENGTH))).as(ecg.notes()).isTrue();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("layouts")
  void randomDamageGivesSamplesOrOneClearLine(String text) throws IOException {
    Damage.check(
        folder.resolve("r.txt"),
        text.substring(0, Math.min(6000, text.length())).getBytes(UTF_8),
        15);
  }

  @Test
  void valuesAfterAColonAreTimedByWhatFollowsTheOpeningBacklog() throws IOException {
    String log =
        lines(
            LENGTH,
            i -> decimals(Math.max(i * 0.0005, (i / 5 * 5 - 500) * 0.004), 4) + ":" + at(i));
    Samples.Ecg ecg = Samples.ecg(saved(log), MICROVOLTS);
    assertThat(ecg.rateHz()).isCloseTo(250, within(0.2));
    assertThat(ecg.microvolts()).hasSize(LENGTH);
  }

  @ParameterizedTest
  @CsvSource({"0,250", "10,1500"})
  void labChartsBlocksLieWhereTheyStartedOrASecondApart(int secondStart, int missing)
      throws IOException {
    List<Double> samples =
        Samples.ecg(saved(labChart(0, 0, 1000, true) + labChart(secondStart, 1000, LENGTH, true)))
            .microvolts();
    assertThat(samples.subList(1000, 1000 + missing)).containsOnly(Double.NaN);
    assertThat(samples.stream().filter(Double::isFinite).toList().equals(Heartbeats.first(LENGTH)))
        .isTrue();
  }

  @Test
  void statementsThatDisagreeAreRefused() {
    String block = labChart(0, 0, 1000, true);
    assertRefused(block.replace("4 ms", "2 ms"), "disagrees");
    assertRefused(block.replace("4 ms", "8 ms"), "disagrees");
    assertRefused(block.replace("Interval=", ""), "LabChart");
    assertRefused(watch("Rate,250 Hz", "Unit,µV", i -> at(i) + ";" + i * 37 % 1000), "Apple Watch");
    assertRefused(block + block.replace("2.000 mV", "2.000 V"), "another rate, channel or unit");
  }

  @Test
  void oneOfSeveralStripsIsChosenByNumber() throws IOException {
    String strips =
        "fs,ecg_uv\n250,[" + joined(7, 3000, " ") + "]\n250,[" + joined(0, 3000, " ") + "]\n";
    assertRefused(strips, "2 recordings; choose with --sheet");
    assertThat(
            Samples.ecg(saved(strips), new ReadOptions(null, null, List.of(), null, "2", null))
                .microvolts())
        .isEqualTo(Heartbeats.first(3000));
  }

  @ParameterizedTest
  @CsvSource({"'7080001234,5,6',0", "'7080001234,5,6',250", "'12,5,6',250", "'708000,5',250"})
  void aGarbledRowIsMissingAndHidesNoGap(String garbled, int lost) throws IOException {
    String rows =
        lines(
            LENGTH,
            i ->
                i == 2000 ? garbled : 700_000 + 4 * (i > 2000 ? i + lost : i) + "," + at(i) + ",1");
    Samples.Ecg ecg = Samples.ecg(saved("time_ms,ecg_uv,acc\n" + rows));
    assertThat(ecg.rateHz()).isEqualTo(250);
    assertThat(ecg.microvolts()).hasSize(LENGTH + lost);
    assertThat(ecg.microvolts().subList(2000, 2001 + lost)).containsOnly(Double.NaN);
  }

  @ParameterizedTest
  @CsvSource({"60000,", "250000000,jumps by 69.4 hours on line 1002"})
  void breaksBetweenSessionsDoNotSkewTheRate(long breakMs, String refusal) throws IOException {
    String text =
        "time_ms,ecg_uv\n"
            + lines(4000, i -> 4 * i + i / 63 % 3 * 11 + i / 1000 * breakMs + "," + at(i));
    if (refusal == null) {
      assertThat(Samples.ecg(saved(text)).rateHz()).isCloseTo(250, within(1.0));
    } else {
      assertRefused(text, refusal);
    }
  }

  @Test
  void whatIsDerivedOrShowsNoBeatsIsNoLead() throws IOException {
    IntFunction<String> row = i -> 4 * i + "," + at(i) + "," + decimals(Math.sin(i / 32.0), 3);
    assertThat(leads("time_ms,ECG_Raw,ECG_Phase_Completion_Atrial\n" + lines(LENGTH, row)))
        .containsExactly("ECG_Raw");
    assertThat(leads("time_ms,ch1,ch2\n" + lines(LENGTH, row))).containsExactly("ch1");
    Random random = new Random(1);
    assertThat(
            leads(
                "time_ms,ch1,ch2\n"
                    + lines(LENGTH, i -> 4 * i + "," + at(i) + "," + random.nextInt(90))))
        .hasSize(2);
    assertRefused("time_ms,Flow,Push\n" + lines(LENGTH, row), "no channel looks like an ECG");
  }

  @Test
  void whatCannotBeAnEcgAtItsRateIsRefusedUnlessTheUserInsists() throws IOException {
    String mixed = "fs: 500\necg\n" + lines(LENGTH, i -> at(i) + "\n" + (400 - at(i)));
    assertRefused(mixed, "2 signals seem to take turns");
    assertRefused("fs: 4000\necg\n" + lines(LENGTH, i -> "" + at(i)), "1200 times a minute");
    assertRefused(
        "fs: 100\necg\n"
            + lines(30_000, i -> "" + (at(i / 5) * (5 - i % 5) + at(i / 5 + 1) * (i % 5))),
        "6 times a minute");
    assertThat(
            Samples.ecg(
                    saved(mixed), new ReadOptions(500.0, null, List.of("ecg"), null, null, null))
                .microvolts())
        .hasSize(2 * LENGTH);
  }

  @Test
  void noiseHumFibrillationAndAFlatLineAreLeftToTheEngine() throws IOException {
    Random random = new Random(1);
    List<IntToDoubleFunction> signals =
        List.of(
            i -> 100 * random.nextGaussian(),
            i -> at(i) + 5000 * Math.sin(i * Math.PI * 0.4),
            i -> 600 * Math.sin(i / 8.0 + Math.sin(i / 70.0)),
            i -> i % 97 == 0 && i < 900 ? 1 : 0);
    for (IntToDoubleFunction signal : signals) {
      assertThat(leads("fs: 250\n" + lines(LENGTH, i -> decimals(signal.applyAsDouble(i), 0))))
          .hasSize(1);
    }
  }

  @Test
  void aLeadIsOffWhileTheRecorderSaysSoButNotItsNeighbour() throws IOException {
    Random random = new Random(1);
    IntFunction<String> row =
        i ->
            i < 1000
                ? random.nextInt(900) + "," + random.nextInt(900) + ",3"
                : i < 3000
                    ? (int) (600 * Math.sin(i / 8.0)) + "," + random.nextInt(5) + ",1"
                    : at(i) + "," + at(i) + ",0";
    Path file = saved("fs: 250\nECG1 (uV),ECG2 (uV),LeadOff\n" + lines(LENGTH, row));
    try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
      double[][] block = new double[2][LENGTH];
      assertThat(List.of(stream.read(block), stream.leadOffMask())).containsExactly(1000, 3);
      assertThat(Arrays.copyOf(block[0], 1000)).containsOnly(block[0][0]);
      assertThat(List.of(stream.read(block), stream.leadOffMask())).containsExactly(2000, 2);
      assertThat(List.of(stream.read(block), stream.leadOffMask())).containsExactly(2000, 0);
    }
  }

  @Test
  void sizeIsJudgedFromWhenTheRecorderIsWorn() throws IOException {
    int idle = 320 * 250;
    IntFunction<String> value = i -> "" + (i < idle ? i * 7 % 3 : at(i));
    assertThat(Samples.ecg(saved("fs: 250\necg_uv\n" + lines(idle + LENGTH, value))).notes())
        .isEmpty();
    assertThat(
            Collections.max(
                Samples.ecg(saved("fs: 250\necg\n" + lines(idle + LENGTH, value))).microvolts()))
        .isBetween(1000.0, 3000.0);
  }

  @Test
  void foldersInAWfdbHeaderAreDroppedIfTheFileLiesBeside() throws IOException {
    Path header = Examples.saved(folder, "r.hea");
    Files.writeString(header, Files.readString(header).replaceAll("(?m)^r", "out/medians/r"));
    assertThat(Samples.ecg(header).microvolts()).isEqualTo(Samples.rounded(Examples.signal()));
  }

  private List<String> leads(String text) throws IOException {
    try (EcgStream stream = Recordings.openEcg(saved(text), ReadOptions.DEFAULTS)) {
      return stream.channels();
    }
  }

  private void assertRefused(String text, String words) {
    assertThatThrownBy(() -> Samples.ecg(saved(text)))
        .isInstanceOf(UnreadableRecording.class)
        .hasMessageContaining(words);
  }

  private Path saved(String text) throws IOException {
    return Files.writeString(folder.resolve("r.txt"), text);
  }
}
