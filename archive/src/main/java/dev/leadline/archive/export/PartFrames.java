package dev.leadline.archive.export;

import dev.leadline.recordings.source.Frames;
import dev.leadline.schemas.avro.SampleBlock;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over a part's samples, with its gaps spelt out as missing. */
final class PartFrames implements Frames {
  private final ScratchFolder.Pass<SampleBlock> pass;
  private @Nullable DecodedBlock block;
  private long index;

  PartFrames(ExportPart part) throws IOException {
    pass = part.blocks.read();
    index = part.firstIndex;
  }

  @Override
  public int read(double[][] values, int most) throws IOException {
    if (block == null || index == block.endIndex()) {
      SampleBlock next = pass.next();
      if (next == null) {
        return -1;
      }
      block = new DecodedBlock(next);
    }
    boolean inGap = index < block.firstIndex();
    int count = (int) Math.min(most, (inGap ? block.firstIndex() : block.endIndex()) - index);
    for (int c = 0; c < values.length; c++) {
      for (int i = 0; i < count; i++) {
        values[c][i] = inGap ? Double.NaN : block.microvolts(c, index + i);
      }
    }
    index += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    pass.close();
  }
}
