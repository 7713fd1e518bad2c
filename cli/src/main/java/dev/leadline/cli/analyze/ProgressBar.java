package dev.leadline.cli.analyze;

import java.io.PrintWriter;
import java.util.Locale;

/** One line that is redrawn in place. Off a terminal it writes nothing. */
final class ProgressBar {
  private static final int CELLS = 30;

  private final PrintWriter terminal;
  private final boolean shown;
  private int drawnWidth;

  ProgressBar(PrintWriter terminal, boolean shown) {
    this.terminal = terminal;
    this.shown = shown;
  }

  @SuppressWarnings("SystemConsoleNull") // The other test, isTerminal, needs Java 22.
  static boolean onTerminal() {
    return System.console() != null && !"dumb".equals(System.getenv("TERM"));
  }

  void draw(double share, int filesDone, int files) {
    int filled = (int) (share * CELLS);
    String bar = "#".repeat(filled) + "-".repeat(CELLS - filled);
    String count = files > 1 ? "  " + filesDone + " of " + files + " files" : "";
    String line = String.format(Locale.ROOT, "[%s] %3d%%%s", bar, (int) (share * 100), count);
    if (shown) {
      terminal.append('\r').append(line).flush();
      drawnWidth = line.length();
    }
  }

  /** Clears the line, so that other output can take it. */
  void erase() {
    if (drawnWidth > 0) {
      terminal.append('\r').append(" ".repeat(drawnWidth)).append('\r').flush();
      drawnWidth = 0;
    }
  }
}
