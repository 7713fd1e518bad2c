package dev.leadline.ecg.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SnapshotTest {
  sealed interface Shape permits Point, Path {}

  record Point(long x, double y) implements Shape {}

  record Path(String name, DayOfWeek day, List<Point> points, Map<String, Double> sizes)
      implements Shape {}

  record LaterPoint(long x, double y, int z, boolean seen) {}

  @Property(tries = 300, seed = "1")
  void restoresWhatItSaved(@ForAll long x, @ForAll double y, @ForAll int z) {
    Point point = new Point(x, y);
    List<Shape> shapes =
        List.of(point, new Path("né" + z, DayOfWeek.FRIDAY, List.of(point), Map.of("a", y)));

    byte[] saved = Snapshot.save(1, snapshot -> snapshot.all(Shape.class, shapes));

    assertThat(restoreAll(Shape.class, saved)).isEqualTo(shapes);
  }

  @Test
  void fillsArraysInPlaceBitForBit() {
    double[] values = {-0.0, Double.NaN, Double.MIN_VALUE};
    double[] restored = new double[3];

    Snapshot.restore(Snapshot.save(1, s -> s.array(values)), 1, s -> s.array(restored));

    assertThat(Arrays.equals(restored, values)).isTrue();
  }

  @Test
  void aComponentAddedAtTheEndReadsAsZeroFromOlderBytes() {
    byte[] saved =
        Snapshot.save(1, snapshot -> snapshot.all(Point.class, List.of(new Point(3, 4))));

    assertThat(restoreAll(LaterPoint.class, saved)).containsExactly(new LaterPoint(3, 4, 0, false));
  }

  @Test
  void refusesANewerFormatByName() {
    byte[] saved = Snapshot.save(2, snapshot -> snapshot.of(1));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Snapshot.restore(saved, 1, snapshot -> snapshot.of(0)))
        .withMessageContaining("format version 2");
  }

  @Test
  void refusesBytesThatAreCutShortAnywhere() {
    Path path = new Path("name", DayOfWeek.MONDAY, List.of(new Point(1, 2)), Map.of("a", 1.0));
    byte[] saved = Snapshot.save(1, snapshot -> snapshot.all(Shape.class, List.of(path)));

    for (int length = 0; length < saved.length; length++) {
      byte[] cut = Arrays.copyOf(saved, length);
      assertThatIllegalArgumentException().isThrownBy(() -> restoreAll(Shape.class, cut));
    }
  }

  private static <T> List<T> restoreAll(Class<T> type, byte[] saved) {
    List<T> restored = new ArrayList<>();
    Snapshot.restore(saved, 1, snapshot -> snapshot.all(type, restored));
    return restored;
  }
}
