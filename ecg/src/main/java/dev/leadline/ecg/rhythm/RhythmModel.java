package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.qrs.Network;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The networks behind {@link Models}. {@code leadline fit} makes the ones that are built in. */
public record RhythmModel(Network reader, Network ventricular, Network intervals, Network atrial) {
  private static final int FORMAT_VERSION = 1;

  private static final class BuiltIn {
    static final RhythmModel MODEL = load();

    private static RhythmModel load() {
      try (InputStream in = RhythmModel.class.getResourceAsStream("rhythm-model.bin")) {
        return read(Objects.requireNonNull(in, "rhythm-model.bin is not on the class path"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public static RhythmModel builtIn() {
    return BuiltIn.MODEL;
  }

  public static RhythmModel read(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(stream));
    if (in.readInt() != FORMAT_VERSION) {
      throw new IOException("this is not a rhythm model of format " + FORMAT_VERSION);
    }
    return new RhythmModel(Network.read(in), Network.read(in), Network.read(in), Network.read(in));
  }

  public void write(OutputStream stream) throws IOException {
    DataOutputStream out = new DataOutputStream(stream);
    out.writeInt(FORMAT_VERSION);
    reader.write(out);
    ventricular.write(out);
    intervals.write(out);
    atrial.write(out);
  }

  public Models models() {
    return new Models(
        reader, Model.pooling(ventricular), Model.pooling(intervals), Model.pooling(atrial));
  }
}
