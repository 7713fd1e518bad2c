package dev.leadline.ecg.qrs;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The detector's three networks. {@code leadline fit} makes the ones that are built in. */
public record BeatModel(Network shape, Network context, Network label) {
  private static final int FORMAT_VERSION = 1;

  private static final class BuiltIn {
    static final BeatModel MODEL = load();

    private static BeatModel load() {
      try (InputStream in = BeatModel.class.getResourceAsStream("beat-model.bin")) {
        return read(Objects.requireNonNull(in, "beat-model.bin is not on the class path"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public static BeatModel builtIn() {
    return BuiltIn.MODEL;
  }

  public static BeatModel read(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(stream));
    if (in.readInt() != FORMAT_VERSION) {
      throw new IOException("this is not a beat model of format " + FORMAT_VERSION);
    }
    return new BeatModel(Network.read(in), Network.read(in), Network.read(in));
  }

  public void write(OutputStream stream) throws IOException {
    DataOutputStream out = new DataOutputStream(stream);
    out.writeInt(FORMAT_VERSION);
    shape.write(out);
    context.write(out);
    label.write(out);
  }

  /** Returns a judge for one detector. */
  public Judge newJudge() {
    float[][] shapeRoom = shape.newRoom();
    float[][] contextRoom = context.newRoom();
    float[][] labelRoom = label.newRoom();
    return new Judge() {
      @Override
      public float shape(double seconds, float[] features) {
        return shape.run(features, shapeRoom)[0];
      }

      @Override
      public float context(double seconds, float[] features) {
        return context.run(features, contextRoom)[0];
      }

      @Override
      public float[] label(double seconds, float[] features) {
        return label.run(features, labelRoom);
      }
    };
  }
}
