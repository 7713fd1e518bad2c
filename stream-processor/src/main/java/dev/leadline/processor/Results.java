package dev.leadline.processor;

import dev.leadline.schemas.Topic;
import dev.leadline.service.streams.SinkKey;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;

/** What one input record gave, in the order in which it is to be published. */
final class Results {
  @SuppressWarnings("ArrayRecordComponent") // The bytes are only passed on.
  record Item(Topic<?> topic, SinkKey route, byte[] value) {}

  private final boolean wantsFiltered;
  private final List<Item> items = new ArrayList<>();
  private boolean startedEngine;

  Results(boolean wantsFiltered) {
    this.wantsFiltered = wantsFiltered;
  }

  <V extends SpecificRecordBase> void add(Topic<V> topic, SinkKey route, V value) {
    items.add(new Item(topic, route, topic.serde().encode(value)));
  }

  List<Item> items() {
    return items;
  }

  boolean wantsFiltered() {
    return wantsFiltered;
  }

  void noteEngineStarted() {
    startedEngine = true;
  }

  boolean startedEngine() {
    return startedEngine;
  }
}
