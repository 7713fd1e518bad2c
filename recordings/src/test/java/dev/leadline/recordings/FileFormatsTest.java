package dev.leadline.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.recordings.edf.EdfFormat;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.table.TableFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileFormatsTest {
  /** One of several formats that share an extension, and are only read. */
  private record Xml(String root) implements FileFormat {
    @Override
    public List<String> names() {
      return List.of(root);
    }

    @Override
    public List<String> extensions() {
      return List.of(".xml");
    }

    @Override
    public boolean recognises(byte[] head) {
      return Bytes.startsWith(head, ("<" + root).getBytes(UTF_8));
    }

    @Override
    public Recording read(Path file, ReadOptions options) {
      throw new UnsupportedOperationException();
    }
  }

  private final FileFormats formats =
      new FileFormats(new TableFormat(), new EdfFormat(), new Xml("first"), new Xml("second"));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "r.xml, <second/>, second",
    "r.csv, <second/>, second",
    "r, <first/>, first",
    "r.XML, damaged, first",
    "r.edf, damaged, EDF",
    "r.log, 1 2 3, CSV"
  })
  void contentDecidesBeforeTheExtensionAndWhatIsLeftIsATable(
      String name, String content, String format) throws IOException {
    Path file = Files.writeString(folder.resolve(name), content);
    assertThat(formats.toRead(file).names()).contains(format);
    Files.write(file, Examples.gzip(content.getBytes(UTF_8)));
    assertThat(formats.toRead(file).names()).contains(format);
  }

  @Test
  void aFormatThatIsOnlyReadIsNotOfferedForWriting() {
    assertThatThrownBy(() -> formats.toWrite(Path.of("r.xml")))
        .hasMessage("r.xml: cannot write it: end its name in .csv, .csv.gz, .edf or .bdf");
  }

  @Test
  void aFileOfNoFormatIsToldEveryFormat() throws IOException {
    Path file = Files.writeString(folder.resolve("r.log"), "only words\n");
    assertThatThrownBy(() -> Recordings.openEcg(file, ReadOptions.DEFAULTS))
        .hasMessageContainingAll(
            FileFormats.ALL.formats().stream()
                .flatMap(format -> format.names().stream())
                .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({"r.HEA, true", "r.tsv.gz, true", "r.dat, false", "r.json, false", "r.gz, false"})
  void recordingsAreFoundInAFolderByName(String name, boolean found) {
    assertThat(FileFormats.isNamedAsRecording(Path.of(name))).isEqualTo(found);
  }
}
