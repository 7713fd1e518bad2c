package dev.leadline.loadtest.bench;

import java.nio.file.Path;
import java.util.List;

/** The arguments that a benchmark gave to one of its own main classes. */
record ChildArguments(List<String> arguments) {
  String text(String flag) {
    return arguments.get(arguments.indexOf(flag) + 1);
  }

  int number(String flag) {
    return Integer.parseInt(text(flag));
  }

  Path dataDirectory() {
    return Path.of(text("--data-dir"));
  }
}
