package dev.leadline.distribution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** docker-compose.yml as docker-compose itself reads it, which needs no Docker engine. */
record ComposeFile(JsonNode services) {
  static final Path PATH = Needs.projectRoot().resolve("docker-compose.yml");

  static ComposeFile read(Path scratch) throws IOException {
    // A developer's own .env must not change what is tested.
    Path variables =
        Files.writeString(scratch.resolve("env"), "WARD_SPEED=" + WardContract.WARD_SPEED);
    List<?> command =
        List.of(Needs.program("docker-compose"), "-f", PATH, "--env-file", variables, "config");
    return new ComposeFile(
        new YAMLMapper().readTree(Program.run(scratch, Map.of(), command)).get("services"));
  }

  /** Returns a list of words in a service, such as that at {@code /command}. */
  List<String> words(String service, String pointer) {
    return services.get(service).at(pointer).valueStream().map(JsonNode::asText).toList();
  }

  Map<String, String> environment(String service) {
    Map<String, String> variables = new LinkedHashMap<>();
    services
        .get(service)
        .path("environment")
        .forEachEntry((name, value) -> variables.put(name, value.asText()));
    return variables;
  }
}
