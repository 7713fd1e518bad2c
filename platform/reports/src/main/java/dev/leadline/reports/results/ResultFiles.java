package dev.leadline.reports.results;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.recordings.CsvCells;
import dev.leadline.recordings.Recordings;
import dev.leadline.reports.holter.Summary;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The files that both {@code analyze} and {@code demo --out} write, byte for byte alike. */
public final class ResultFiles {
  static final String BEATS = "beats.csv";
  static final String ALERTS = "alerts.csv";
  static final String BEATS_HEADER = "time_s,label,confidence\n";

  private ResultFiles() {}

  /** Writes beats.csv, in order of time, and makes the folder if it is missing. */
  public static void writeBeats(Path folder, List<Beat> beats) throws IOException {
    try (Writer out = Files.newBufferedWriter(Files.createDirectories(folder).resolve(BEATS))) {
      out.write(BEATS_HEADER);
      for (Beat beat : beats.stream().sorted(Comparator.comparingDouble(Beat::seconds)).toList()) {
        out.append(row(beat));
      }
    }
  }

  /** Writes alerts.csv from each episode's last state, in order of onset. */
  public static void writeAlerts(Path folder, List<Episode> episodes) throws IOException {
    try (Writer out = Files.newBufferedWriter(Files.createDirectories(folder).resolve(ALERTS))) {
      out.write("type,priority,onset_s,raised_s,cleared_s,message\n");
      for (Episode episode : episodes.stream().sorted(Summary.BY_ONSET).toList()) {
        StringBuilder row = new StringBuilder();
        row.append(episode.type()).append(',').append(episode.priority()).append(',');
        CsvCells.number(row, episode.onsetSeconds(), 3).append(',');
        CsvCells.number(row, episode.raisedSeconds(), 3).append(',');
        CsvCells.number(row, episode.clearedSeconds(), 3).append(',');
        out.append(row.append(CsvCells.text(episode.evidence().message())).append('\n'));
      }
    }
  }

  /**
   * Returns a folder name for each recording: its file's name without the extension. A name that an
   * earlier one has, in any letter case, gets -2, -3 and so on.
   */
  public static List<String> folderNames(List<Path> recordings) {
    List<String> plain =
        recordings.stream().map(Recordings::nameOf).map(n -> n.matches("\\.*") ? "_" : n).toList();
    Set<String> reserved = new HashSet<>(plain.stream().map(ResultFiles::folded).toList());
    Set<String> seen = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String name : plain) {
      String unique = name;
      if (!seen.add(folded(name))) {
        for (int n = 2; !reserved.add(folded(unique)); n++) {
          unique = name + "-" + n;
        }
      }
      names.add(unique);
    }
    return names;
  }

  static CharSequence row(Beat beat) {
    StringBuilder row = new StringBuilder();
    CsvCells.number(row, beat.seconds(), 4).append(',').append(beat.label()).append(',');
    // The beats topic carries the confidence as a float.
    return CsvCells.number(row, (float) beat.confidence(), 2).append('\n');
  }

  /** Returns what a file system that ignores case and accents' encoding makes of a name. */
  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
