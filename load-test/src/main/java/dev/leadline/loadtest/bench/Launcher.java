package dev.leadline.loadtest.bench;

import java.util.List;
import java.util.stream.Stream;

/**
 * How to start Leadline's own commands in other processes.
 *
 * @param mainClass the class of the {@code leadline} command
 * @param settings flags for every service, such as {@code --set}
 */
public record Launcher(String mainClass, List<String> settings) {
  List<String> command(String name, String... flags) {
    return Stream.of(List.of(mainClass, name), List.of(flags), settings)
        .flatMap(List::stream)
        .toList();
  }
}
