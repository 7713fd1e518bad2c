package dev.leadline.simulator;

import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.service.Failure;
import dev.leadline.simulator.Fleet.Replay;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Recordings that are open to be played as devices, each named after its file.
 *
 * @param folderByDevice the folder that analyze would give each
 * @param unreadable how many files were left out
 */
public record Playlist(List<Replay> replays, Map<String, String> folderByDevice, int unreadable) {
  /**
   * Opens the files, each under its name. One that cannot be read is reported and does not stop the
   * others; if none can, a {@link Failure} is thrown.
   */
  public static Playlist open(
      List<Path> files, List<String> names, ReadOptions options, Consumer<String> remarks) {

    List<Replay> replays = new ArrayList<>();
    Map<String, String> folders = new LinkedHashMap<>();
    List<String> errors = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      String name = names.get(i);
      try {
        EcgStream stream = Recordings.openEcg(files.get(i), options);
        stream.notes().forEach(note -> remarks.accept(name + ": " + note));
        String device = Fleet.deviceIdFor(name);
        for (int n = 2; folders.containsKey(device); n++) {
          device = Fleet.deviceIdFor(name + "-" + n);
        }
        folders.put(device, name);
        replays.add(new Replay(device, stream));
      } catch (IOException e) {
        errors.add(String.valueOf(e.getMessage()));
      }
    }
    int unreadable = errors.size();
    String fatal = replays.isEmpty() ? errors.remove(unreadable - 1) : null;
    errors.forEach(error -> remarks.accept("leadline: " + error));
    if (fatal != null) {
      throw Failure.usage(fatal);
    }
    return new Playlist(replays, folders, unreadable);
  }

  /** Throws a {@link Failure} if a file was left out, so that the exit status shows it. */
  public void requireAllOpened() {
    if (unreadable > 0) {
      throw Failure.usage(unreadable + " of the recordings could not be read; see above");
    }
  }
}
