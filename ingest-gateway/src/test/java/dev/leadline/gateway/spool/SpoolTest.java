package dev.leadline.gateway.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
  private static final long LIMIT = 1 << 20;

  @TempDir Path folder;

  private Spool open() throws IOException {
    return Spool.open(folder, LIMIT, entry -> {});
  }

  private static long append(Spool spool, long from, long to) {
    long end = 0;
    for (long n = from; n < to; n++) {
      end = spool.append(new Entry(Entry.Kind.BLOCK, n, "d", "s", n, new byte[969]));
    }
    long position = end;
    await().atMost(Duration.ofMinutes(1)).until(() -> spool.durable() >= position);
    return end;
  }

  private static List<Long> undelivered(Spool spool) throws IOException {
    List<Long> numbers = new ArrayList<>();
    for (long at = spool.delivered(); at < spool.written(); ) {
      at = spool.read(at, (entry, end) -> numbers.add(entry.endIndex()));
    }
    return numbers;
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> file.toString().endsWith(".spool")).sorted().toList();
    }
  }

  @Test
  void whatIsNotDeliveredComesBackInOrderAfterARestart() throws IOException {
    try (Spool spool = open()) {
      spool.markDelivered(append(spool, 0, 100));
      append(spool, 100, 700);
    }
    try (Spool spool = open()) {
      append(spool, 700, 800);

      assertThat(undelivered(spool)).isEqualTo(LongStream.range(100, 800).boxed().toList());
    }
  }

  @Test
  void itIsFullPastItsLimitAndFreesTheDiskOnceDelivered() throws IOException {
    try (Spool spool = open()) {
      append(spool, 0, 1000);
      assertThat(spool.full(1)).isEmpty();
      long end = append(spool, 1000, 4000);
      assertThat(spool.full(1)).contains("the spool is full, at 1 MB");

      spool.markDelivered(end);

      assertThat(spool.full(1)).isEmpty();
      await().atMost(Duration.ofMinutes(1)).until(() -> files().size() <= 4);
    }
  }

  @Test
  void damageAndATornEndCostOnlyTheirOwnEntries() throws IOException {
    try (Spool spool = open()) {
      append(spool, 0, 5);
    }
    byte[] bytes = Files.readAllBytes(files().get(0));
    bytes[1500] ^= 1;
    Files.write(files().get(0), Arrays.copyOf(bytes, bytes.length - 10));
    Files.writeString(folder.resolve("delivered"), "rubbish of some length");

    try (Spool spool = open()) {
      append(spool, 5, 6);

      assertThat(undelivered(spool)).containsExactly(0L, 2L, 3L, 5L);
    }
  }

  @Test
  void theFirstFormatStaysReadableAndALaterOneIsRefused() throws IOException {
    Path file = folder.resolve("0000000000000000000.spool");
    String entry =
        "b10c00000017"
            + "8799b4bb"
            + "4c"
            + "0000000000000007"
            + "0000000000000009"
            + "0164"
            + "0173"
            + "0102";
    Files.write(file, HexFormat.of().parseHex("4c4c535000000001" + entry));
    List<Entry> entries = new ArrayList<>();
    Spool.open(folder, LIMIT, entries::add).close();
    assertThat(entries)
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactly(new Entry(Entry.Kind.LAST_BLOCK, 7, "d", "s", 9, new byte[] {1, 2}));

    Files.write(file, HexFormat.of().parseHex("4c4c535000000002" + entry));
    assertThatThrownBy(this::open).hasMessageContaining("format 2, from a later Leadline");
  }

  @Test
  void aSecondGatewayIsKeptOut() throws IOException {
    try (Spool first = open()) {
      assertThatThrownBy(this::open).hasMessage("another gateway is using it");
      assertThat(append(first, 0, 1)).isPositive();
    }
  }
}
