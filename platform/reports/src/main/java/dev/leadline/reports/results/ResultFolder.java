package dev.leadline.reports.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** A recording's results. They are drafted apart, so a run that fails leaves older ones whole. */
final class ResultFolder implements Closeable {
  static final String MEASUREMENTS = "measurements.csv";
  static final String SUMMARY = "summary.json";
  static final String REPORT = "report.html";
  private static final List<String> FILES =
      List.of(ResultFiles.BEATS, ResultFiles.ALERTS, MEASUREMENTS, REPORT, SUMMARY);

  private final Path folder;
  private final Path draft;
  private boolean keepFolder;

  ResultFolder(Path folder) throws IOException {
    this.folder = folder;
    keepFolder = Files.exists(folder);
    draft = Files.createDirectories(folder.resolve(".draft"));
    discardDraft();
  }

  /** Returns the folder to write to. */
  Path draft() {
    return draft;
  }

  /** Replaces the older results. One that this run did not write would be stale, so it goes. */
  void publish() throws IOException {
    keepFolder = true;
    for (String name : FILES) {
      if (Files.exists(draft.resolve(name))) {
        Files.move(draft.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
  }

  @Override
  public void close() throws IOException {
    discardDraft();
    Files.delete(draft);
    if (!keepFolder) {
      Files.delete(folder);
    }
  }

  private void discardDraft() throws IOException {
    for (String name : FILES) {
      Files.deleteIfExists(draft.resolve(name));
    }
  }
}
