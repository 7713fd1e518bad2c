package dev.leadline.recordings;

import static dev.leadline.recordings.Examples.lines;
import static dev.leadline.recordings.Heartbeats.at;
import static dev.leadline.recordings.Heartbeats.joined;
import static dev.leadline.recordings.MadeFiles.matrix;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The several forms that one format may take, and the files that are refused by name. */
class FormatVariantsTest {
  private static final int LENGTH = 2400;
  private static final double[] SIGNAL =
      IntStream.range(0, LENGTH).mapToDouble(Heartbeats::at).toArray();

  @TempDir Path folder;

  static Stream<byte[]> variants() throws IOException {
    double[] twoLeads =
        IntStream.range(0, 2 * LENGTH).mapToDouble(i -> at(i / 2) * (1 - 2 * (i % 2))).toArray();
    byte[] rate = matrix("Fs", 1, 250);
    byte[] unit = MadeFiles.text("unit", "uV");
    String all = "[" + joined(0, LENGTH, ",") + "]";
    String other = "[" + joined(70, LENGTH + 70, ",") + "]";
    String facts = "'sampling_rate':250,'rate':72,'unit':'uV',";
    Stream<String> texts =
        Stream.of(
            "{" + facts + "'leads':{'I':" + all + ",'II':" + other + "}}",
            "{'meta':{" + facts + "'a':1},'resp':" + other + ",'ecg':{'samples':" + all + "}}",
            "{" + facts + "'labels':['ABP','V1'],'data':[" + other + "," + all + "]}",
            "[{'name':'Pleth','fs':250,'data':"
                + other
                + "},{'name':'II',"
                + facts
                + "'data':"
                + all
                + "}]",
            "{" + facts + "'data':[" + lines(LENGTH, i -> "[" + at(i) + "," + -at(i) + "],") + "]}",
            "{"
                + facts
                + "'ecg':["
                + lines(LENGTH / 40, p -> "[" + joined(40 * p, 40 * p + 40, ",") + "],")
                + "]}",
            "{'unit':'uV','time_ms':[" + lines(LENGTH, i -> 4 * i + ",") + "],'ecg':" + all + "}",
            lines(LENGTH, i -> "{'t':" + 4 * i + ",'ecg_uv':" + at(i) + "}"),
            "{'unit':'uV','data':["
                + lines(
                    LENGTH / 16,
                    p ->
                        "{'ecg':{'Timestamp':"
                            + 64 * p
                            + ",'Samples':["
                            + joined(16 * p, 16 * p + 16, ",")
                            + "]}},{'acc':{'Timestamp':1,'x':2}},")
                + "]}",
            bundle(observation("12Z", 0, 1000, 1000), observation("16Z", 1000, 1500, LENGTH)));
    return Stream.concat(
        texts.map(text -> text.replace('\'', '"').getBytes(UTF_8)),
        Stream.of(
            MadeFiles.dicom(SIGNAL, false, ByteOrder.LITTLE_ENDIAN),
            MadeFiles.dicom(SIGNAL, true, ByteOrder.BIG_ENDIAN),
            MadeFiles.scp(SIGNAL, 0, "none"),
            MadeFiles.scp(SIGNAL, 1, "own"),
            MadeFiles.muse(SIGNAL).getBytes(StandardCharsets.UTF_16),
            MadeFiles.mat(true, rate, unit, matrix("ecg", LENGTH, SIGNAL)),
            MadeFiles.mat(
                false,
                rate,
                unit,
                MadeFiles.structure(
                    "ECG", List.of("age", "data"), matrix("", 1, 70), matrix("", 2, twoLeads))),
            MadeFiles.join(MadeFiles.level4("fs", 250), MadeFiles.level4("ecg_uv", SIGNAL))));
  }

  private static String bundle(String... observations) {
    return "{'resourceType':'Bundle','entry':[{'resource':"
        + String.join("},{'resource':", observations)
        + "}]}";
  }

  /** Returns an Observation whose lead is cut into two components. */
  private static String observation(String second, int from, int cut, int to) {
    String component =
        "{'code':{'coding':[{'code':'131329'}]},'valueSampledData':{'origin':{'value':0,'code':'mV'},'period':4,'factor':0.001,'dimensions':1,'data':'%s'}}";
    return "{'resourceType':'Observation','effectiveDateTime':'2024-05-01T07:30:%s','component':[%s,%s]}"
        .formatted(
            second,
            component.formatted(joined(from, cut, " ")),
            component.formatted(joined(cut, to, " ")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("variants")
  void everyFormGivesTheSameSamplesWhateverItsName(byte[] bytes) throws IOException {
    Samples.Ecg ecg = Samples.ecg(saved(bytes));
    assertThat(ecg.rateHz()).as(ecg.notes()).isEqualTo(250);
    assertThat(ecg.microvolts().equals(Heartbeats.first(LENGTH))).as(ecg.notes()).isTrue();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("variants")
  void randomDamageGivesSamplesOrOneClearLine(byte[] bytes) throws IOException {
    Damage.check(folder.resolve("r"), bytes, 20);
  }

  @Test
  void aDicomThatPadsWithZeroKeepsItsZeros() throws IOException {
    String file = new String(MadeFiles.dicom(SIGNAL, false, ByteOrder.LITTLE_ENDIAN), ISO_8859_1);
    byte[] padded = file.replace("\2\0\0\0\0\200", "\2\0\0\0\0\0").getBytes(ISO_8859_1);
    assertThat(Samples.ecg(saved(padded)).microvolts()).contains(0.0).doesNotContain(Double.NaN);
  }

  @Test
  void observationsLieAtTheirOwnTimes() throws IOException {
    String first = observation("12Z", 0, 1000, 1000);
    List<Double> samples =
        Samples.ecg(saved(bundle(observation("18Z", 1000, 1500, LENGTH), first).getBytes(UTF_8)))
            .microvolts();
    assertThat(samples).hasSize(LENGTH + 500);
    assertThat(samples.subList(1000, 1500)).containsOnly(Double.NaN);
    assertRefused(bundle(first, first), "two strips of one lead for the same time");
  }

  @Test
  void xmlFetchesNothingAndExpandsNoEntity() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "II");
    String declared = "[<!ENTITY e SYSTEM '" + other.toUri() + "'>]";
    assertRefused(
        MadeFiles.muse(SIGNAL).replace("SYSTEM 'restecg.dtd'", declared).replace(">I<", ">&e;<"),
        "entities");
  }

  @Test
  void aSizeThatAFileOnlyClaimsIsRefusedUnread() throws IOException {
    byte[] claim = {14, 0, 0, 0, 0, 0, 0, 127};
    assertRefused(new String(MadeFiles.mat(true, claim), ISO_8859_1), "over 256 MB");
    assertRefused("[".repeat(100), "64 levels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<?xml version='1.0'?><restingecgdata xmlns='p'>|Philips XML",
        "GDF 2.10|save2gdf",
        "XDF:|pyxdf",
        "fLaC|FLAC",
        "%PDF-1.4|a PDF",
        "<html><td>1</td>|HTML",
        "~~*~~~ab~~|AcqKnowledge"
      })
  void whatIsKnownButNotReadIsRefusedByName(String start, String words) {
    assertRefused(start.replace('~', '\0') + "\n" + Examples.csv(), words);
  }

  @Test
  void aWfdbRecordInFlacIsRefusedByName() throws IOException {
    Path header = Files.writeString(folder.resolve("r.hea"), "r 1 250 10\nr.dat 516\n");
    assertThatThrownBy(() -> Samples.ecg(header)).hasMessageContainingAll("FLAC", "xform");
  }

  private void assertRefused(String latin1, String words) {
    assertThatThrownBy(() -> Samples.ecg(saved(latin1.getBytes(ISO_8859_1))))
        .isInstanceOf(UnreadableRecording.class)
        .hasMessageContaining(words);
  }

  private Path saved(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("r.txt"), bytes);
  }
}
