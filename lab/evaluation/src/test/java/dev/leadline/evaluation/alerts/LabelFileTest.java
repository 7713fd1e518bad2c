package dev.leadline.evaluation.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.recordings.UnreadableRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelFileTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,true\nb,false",
        "\uFEFFRecord;Verdict\r\n\"a\";TRUE\r\n;\r\nb.hea ; False\r\n",
        "Alarms of ward 3\n\nlabel\tnote\trecord\ntrue\tloud, long\ta\nfalse\t\tb\nfalse\t\tb\n",
        "record,kind,label\na,asystole,true\nb,Ventricular Flutter Fib,false"
      })
  void aTableIsReadAsPeopleSaveIt(String text, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("labels.csv"), text);

    assertThat(AlertMeasures.labels(folder)).isEqualTo(Map.of("a", "true", "b", "false"));
  }

  @Test
  void secondsMayHaveADecimalComma(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("labels.csv"), "record;start_s;end_s;grade\na;0,5;2,5;4");

    assertThat(LabelFile.read(folder))
        .isEqualTo(Map.of("a", List.of(new RecordLabel.Grade(new Span(0.5, 2.5), 4))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          record,label/a,true/b,ture             | line 3: label is 'ture', but must be one of true, false
          record,label/a,true/a,false            | line 3: 'a' has another label
          record,label/a,                        | line 2: label is empty
          record,kind,label/a,apnoea,true        | line 2: kind is 'apnoea'
          record,kind,verdict/a,asystole,true    | one column called label
          a,asystole,true                        | no line has a column called record
          record,start_s,end_s,grade/a,0:01,2,1  | line 2: start_s is '0:01'
          record,start_s,end_s,grade/a,3,2,1     | line 2: end_s is before start_s
          record,start_s,end_s,grade/a,0,5,2,5,1 | line 2: it has more cells
          """)
  void aFaultIsNamed(String lines, String message, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("labels.csv"), lines.replace('/', '\n'));

    assertThatThrownBy(() -> LabelFile.read(folder))
        .isInstanceOf(UnreadableRecording.class)
        .hasMessageContaining(message);
  }
}
