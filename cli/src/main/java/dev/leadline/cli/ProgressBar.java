package dev.leadline.cli;

import java.io.PrintWriter;
import java.util.Locale;

/** One line that is redrawn in place. Off a terminal it writes nothing. */
public final class ProgressBar {
  private static final int CELLS = 30;

  private final PrintWriter terminal;
  private final boolean shown;
  private int drawnWidth;

  public ProgressBar(PrintWriter terminal, boolean shown) {
    this.terminal = terminal;
    this.shown = shown;
  }

  @SuppressWarnings("SystemConsoleNull") // The other test, isTerminal, needs Java 22.
  public static boolean onTerminal() {
    return System.console() != null && !"dumb".equals(System.getenv("TERM"));
  }

  /** Draws a share from 0 to 1, and a few words after it. */
  public void draw(double share, String remark) {
    int filled = (int) (share * CELLS);
    String bar = "#".repeat(filled) + "-".repeat(CELLS - filled);
    String line = String.format(Locale.ROOT, "[%s] %3d%%  %s", bar, (int) (share * 100), remark);
    if (shown) {
      terminal.append('\r').append(line).flush();
      drawnWidth = line.length();
    }
  }

  /** Clears the line, so that other output can take it. */
  public void erase() {
    if (drawnWidth > 0) {
      terminal.append('\r').append(" ".repeat(drawnWidth)).append('\r').flush();
      drawnWidth = 0;
    }
  }
}
