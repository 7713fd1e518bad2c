package dev.leadline.gateway.intake;

import dev.leadline.gateway.spool.Entry;

/** How far a device's stream has come. */
public record Progress(String streamId, long endIndex, boolean ended) {
  /** Returns how far a block in the spool had brought its stream. */
  public static Progress of(Entry block) {
    return new Progress(block.streamId(), block.endIndex(), block.kind() == Entry.Kind.LAST_BLOCK);
  }
}
