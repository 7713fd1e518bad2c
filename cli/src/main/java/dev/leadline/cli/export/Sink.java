package dev.leadline.cli.export;

import java.io.IOException;

/** Takes items that are being read from a file or written to one. */
@FunctionalInterface
interface Sink<T> {
  void accept(T item) throws IOException;
}
