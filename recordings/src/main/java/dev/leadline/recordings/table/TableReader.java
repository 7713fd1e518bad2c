package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads plain CSV: {@code time_s}, then a {@code NAME (unit)} column for each channel. */
public final class TableReader {
  private TableReader() {}

  public static Recording read(Path file, ReadOptions options) throws IOException {
    List<Channel> channels = new ArrayList<>();
    long rows = 0;
    double first = 0;
    double last = 0;
    try (BufferedReader lines = new BufferedReader(Text.open(file))) {
      String[] titles = String.valueOf(lines.readLine()).split(",", -1);
      if (!titles[0].equals("time_s")) {
        throw new UnreadableRecording(file, "its first column is not time_s; add one");
      }
      for (int c = 1; c < titles.length; c++) {
        String[] parts = titles[c].split("[()]", -1);
        channels.add(new Channel(parts[0], parts.length > 1 ? parts[1] : "", 1, 0));
      }
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        last = Double.parseDouble(line.split(",", -1)[0]);
        first = rows++ == 0 ? last : first;
      }
    }
    double rateHz = Math.rint((rows - 1) / (last - first) * 1000) / 1000;
    return new Recording(file, rateHz, channels, rows, null, new Notes(), () -> frames(file));
  }

  private static Frames frames(Path file) throws IOException {
    BufferedReader lines = new BufferedReader(Text.open(file));
    lines.readLine();
    return new Frames() {
      @Override
      public int read(double[][] values, int most) throws IOException {
        String line = lines.readLine();
        if (line == null) {
          return -1;
        }
        String[] cells = line.split(",", -1);
        for (int c = 0; c < values.length; c++) {
          values[c][0] = cells[c + 1].isEmpty() ? Double.NaN : Double.parseDouble(cells[c + 1]);
        }
        return 1;
      }

      @Override
      public void close() throws IOException {
        lines.close();
      }
    };
  }
}
