package dev.leadline.distribution;

import dev.leadline.testing.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The archive that this build has made. */
final class Archive {
  private static final String NAME = "leadline-" + System.getProperty("leadline.version");

  private Archive() {}

  /** Unpacks it under a folder, at a path with a space in it, and returns its top directory. */
  static Path unpack(Path folder) {
    Path file = Needs.projectRoot().resolve("platform/distribution/target/" + NAME + ".tar.gz");
    Path target = folder.resolve("my programs");
    Program.run(target, Map.of(), List.of("tar", "-xzf", file));
    return target.resolve(NAME);
  }
}
