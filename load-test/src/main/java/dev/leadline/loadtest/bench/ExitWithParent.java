package dev.leadline.loadtest.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Locale;

/**
 * Runs a main class until standard input closes, so that no {@link ChildProcess} outlives its
 * parent.
 */
final class ExitWithParent {
  private ExitWithParent() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    Thread watcher = new Thread(ExitWithParent::haltWhenOrphaned, "exit-with-parent");
    watcher.setDaemon(true);
    watcher.start();
    Locale.setDefault(Locale.Category.FORMAT, Locale.US); // As the leadline command does.
    Method main = Class.forName(arguments[0]).getMethod("main", String[].class);
    main.setAccessible(true);
    main.invoke(null, (Object) Arrays.copyOfRange(arguments, 1, arguments.length));
  }

  private static void haltWhenOrphaned() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      System.err.println("The benchmark that started this process has gone: " + e.getMessage());
    }
    Runtime.getRuntime().halt(1);
  }
}
