package dev.leadline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.limits.Limit;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.server.Configuration;
import dev.leadline.service.Setting;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

/** Holds the reference tables in the docs to the code. With -Ddocs.write it rewrites them. */
class ReferencePagesTest {
  @Test
  void theSettingsPageListsEverySettingAndLimit() throws IOException {
    check(
        "settings.md",
        "settings",
        table(
            "Key | Default | Meaning",
            Configuration.ALL.stream()
                .sorted(Comparator.comparing(Setting::key))
                .map(ReferencePagesTest::row)));
    check(
        "settings.md",
        "limits",
        table(
            "Key | Default | Range | Meaning",
            Stream.of(Limit.values()).map(ReferencePagesTest::row)));
  }

  @Test
  void theTopicsPageListsEveryTopicAndPublicField() throws IOException {
    check(
        "topics.md",
        "topics",
        table(
            "Topic | Value | Schema id | Kept for",
            Stream.concat(Topics.PUBLIC.stream(), Topics.INTERNAL.stream())
                .map(ReferencePagesTest::row)));
    Set<Schema> records = new LinkedHashSet<>();
    Topics.PUBLIC.forEach(topic -> collect(topic.schema(), records));
    check(
        "topics.md",
        "fields",
        records.stream().map(ReferencePagesTest::section).collect(Collectors.joining("\n")));
  }

  private static void check(String page, String name, String expected) throws IOException {
    Path file = Needs.projectRoot().resolve("docs").resolve(page);
    String text = Files.readString(file).replace("\r\n", "\n");
    String opening = "<!-- generated: " + name + " -->\n";
    assertThat(text).contains(opening);
    int start = text.indexOf(opening) + opening.length();
    int end = text.indexOf("<!-- end -->", start);
    if (System.getProperty("docs.write") != null) {
      Files.writeString(file, text.substring(0, start) + expected + text.substring(end));
    } else {
      assertThat(text.substring(start, end))
          .as("docs/%s is stale; CONTRIBUTING.md says how to rewrite it", page)
          .isEqualTo(expected);
    }
  }

  private static String table(String header, Stream<List<String>> rows) {
    String rule = "|---".repeat(header.split("\\|", -1).length) + "|\n";
    return rows.map(
            cells ->
                cells.stream()
                    .map(cell -> cell.replace("|", "\\|"))
                    .collect(Collectors.joining(" | ", "| ", " |\n")))
        .collect(Collectors.joining("", "| " + header + " |\n" + rule, ""));
  }

  private static List<String> row(Setting<?> setting) {
    String key = setting.key().endsWith(".") ? setting.key() + "*" : setting.key();
    return List.of(code(key), code(setting.standard()), setting.description());
  }

  private static List<String> row(Limit limit) {
    return List.of(
        code("limit." + limit.key()),
        number(limit.standard()),
        number(limit.lowest()) + " to " + number(limit.highest()),
        limit.description());
  }

  private static List<String> row(Topic<?> topic) {
    Duration kept = topic.retention();
    String retention =
        kept == null
            ? "the latest per key"
            : kept.toDays() > 1 ? kept.toDays() + " days" : kept.toHours() + " h";
    return List.of(
        code(topic.name()),
        code(topic.schema().getName()),
        String.valueOf(topic.schemaId()),
        retention);
  }

  private static String section(Schema record) {
    return "### %s\n\n%s\n\n%s"
        .formatted(
            record.getName(),
            record.getDoc(),
            table(
                "Field | Type | Meaning",
                record.getFields().stream()
                    .map(f -> List.of(code(f.name()), type(f.schema()), f.doc()))));
  }

  private static void collect(Schema schema, Set<Schema> records) {
    switch (schema.getType()) {
      case RECORD -> {
        records.add(schema);
        schema.getFields().forEach(field -> collect(field.schema(), records));
      }
      case ARRAY -> collect(schema.getElementType(), records);
      case UNION -> schema.getTypes().forEach(branch -> collect(branch, records));
      default -> {}
    }
  }

  private static String type(Schema schema) {
    return switch (schema.getType()) {
      case ARRAY -> "array of " + type(schema.getElementType());
      case MAP -> "map of " + type(schema.getValueType());
      case ENUM -> String.join(", ", schema.getEnumSymbols());
      case UNION ->
          schema.getTypes().stream()
              .map(ReferencePagesTest::type)
              .collect(Collectors.joining(" or "));
      default ->
          schema.getLogicalType() == null ? schema.getName() : schema.getLogicalType().getName();
    };
  }

  private static String code(String text) {
    return text.isEmpty() ? "" : "`" + text + "`";
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
