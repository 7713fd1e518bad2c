package dev.leadline.cli.placement;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadline.cli.FileErrors;
import dev.leadline.reports.page.Page;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where every placement command's result goes: the terminal, summary.json and report.html. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class OutputOptions {
  private static final int FORMAT_VERSION = 1;
  private static final MathContext DIGITS = new MathContext(5);
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  @Option(
      names = "--json",
      description = "Prints the result as JSON, and writes files only if --out is given.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Gets report.html and summary.json. Default: leadline-results/placement-COMMAND.")
  private @Nullable Path out;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Returns the folder for files, if any are to be written. */
  Optional<Path> folder() {
    Path usual = Path.of("leadline-results", "placement-" + command.name());
    return Optional.ofNullable(out == null && !json ? usual : out);
  }

  PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Says, on standard error, that something was left out and the rest goes on. */
  void warn(String message) {
    err().println("leadline: " + printable(message));
    err().flush();
  }

  /** Gives a result as JSON or as lines for a person, and writes the files. */
  void publish(Object result, List<String> lines, Supplier<Page> report) {
    PrintWriter terminal = command.commandLine().getOut();
    Optional<Path> folder = folder();
    try {
      String text = asJson(result);
      if (folder.isPresent()) {
        Files.createDirectories(folder.get());
        Files.writeString(folder.get().resolve("summary.json"), text + "\n");
        report.get().write(folder.get().resolve("report.html"));
      }
      if (json) {
        terminal.println(text);
      } else {
        lines.forEach(line -> terminal.println(printable(line)));
        terminal.println("Report: " + folder.orElseThrow().resolve("report.html"));
      }
      terminal.flush();
    } catch (IOException e) {
      throw FileErrors.failure(folder.orElse(Path.of("")), e);
    }
  }

  /** A terminal may have any encoding, so units are spelt in ASCII. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cntrl}+", " ")
        .replace('µ', 'u')
        .replace("°", " deg")
        .replace('–', '-');
  }

  private static String asJson(Object result) throws IOException {
    ObjectNode tree = JSON.createObjectNode().put("format_version", FORMAT_VERSION);
    tree.setAll(JSON.<ObjectNode>valueToTree(result));
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = new Rounding(JSON.createGenerator(text))) {
      JSON.writerWithDefaultPrettyPrinter().writeValue(generator, tree);
    }
    return text.toString();
  }

  /** Writes five significant digits, and null for what is unknown. */
  private static final class Rounding extends JsonGeneratorDelegate {
    Rounding(JsonGenerator generator) {
      super(generator, false);
    }

    @Override
    public void writeNumber(double value) throws IOException {
      if (Double.isFinite(value)) {
        writeNumber(new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString());
      } else {
        writeNull();
      }
    }
  }
}
