package dev.leadline.simulator;

import dev.leadline.recordings.EcgStream;
import java.io.IOException;

/** Reads a recording, one instant at a time. */
final class RecordedSensor implements Sensor {
  private static final int CHUNK_SAMPLES = 1024;

  private final EcgStream stream;
  private final double[][] chunk;
  private int length;
  private int position;

  RecordedSensor(EcgStream stream) {
    this.stream = stream;
    this.chunk = new double[stream.channels().size()][CHUNK_SAMPLES];
  }

  @Override
  public boolean read(double[] microvolts) throws IOException {
    if (position == length) {
      length = stream.read(chunk);
      position = 0;
    }
    if (length < 0) {
      return false;
    }
    for (int c = 0; c < microvolts.length; c++) {
      microvolts[c] = chunk[c][position];
    }
    position++;
    return true;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
