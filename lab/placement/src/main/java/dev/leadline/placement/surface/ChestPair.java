package dev.leadline.placement.surface;

import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.lans.ElectrodePair;
import dev.leadline.placement.lans.Square;
import dev.leadline.placement.lans.Square.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Two electrodes over the heart, and a direction in which both of them slip. */
record ChestPair(String sites, SkinSpot negative, SkinSpot positive, int slipDegrees) {
  private static final int DIRECTIONS = 8;

  /** The squares that the paper's fine stage covers: 13 and those around it. */
  private static final List<Integer> SQUARES = List.of(7, 8, 9, 12, 13, 14, 17, 18, 19);

  /** Returns every pair of those squares in eight directions, in a shuffled but fixed order. */
  static List<ChestPair> all(double topRowMetres) {
    List<ChestPair> all = new ArrayList<>();
    for (int number : SQUARES) {
      for (ElectrodePair pair : ElectrodePair.all(new Square(Side.FRONT, number))) {
        for (int direction = 0; direction < DIRECTIONS; direction++) {
          all.add(
              new ChestPair(
                  pair.sites(),
                  SkinSpot.of(pair.negative(), topRowMetres),
                  SkinSpot.of(pair.positive(), topRowMetres),
                  360 * direction / DIRECTIONS));
        }
      }
    }
    List<ChestPair> distinct = new ArrayList<>(all.stream().distinct().toList());
    Collections.shuffle(distinct, new Random(1));
    return distinct;
  }

  /** Records the pair, which slips by a distance at a time. */
  AnalysedRecording record(
      SeatedWearer wearer, double seconds, double slipAtSeconds, double slipMetres) {
    return wearer.record(
        seconds,
        new SeatedWearer.Electrode(
            negative, slipAtSeconds, negative.moved(slipMetres, slipDegrees)),
        new SeatedWearer.Electrode(
            positive, slipAtSeconds, positive.moved(slipMetres, slipDegrees)));
  }
}
