package dev.leadline.archive.export;

import java.io.IOException;

/** Takes items that are being read from a file or written to one. */
@FunctionalInterface
interface IoConsumer<T> {
  void accept(T item) throws IOException;
}
