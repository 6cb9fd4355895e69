package dev.weft.topology.internal.learn;

import dev.weft.core.SentencePair;
import dev.weft.store.internal.settings.RefineEvery;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.Origin;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.publish.Outlet;
import dev.weft.topology.internal.publish.Sink;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * Learns and refines pairs as a task would, but in memory, so that the code is compiled in time.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** The workshop must be the rehearsal's own. */
  public static void run(List<SentencePair> pairs, Workshop workshop, Outlet outlet, Sink sink) {
    TaskStores stores = new TaskStores(inMemory(), inMemory(), inMemory());
    Updater updater = new Updater(outlet, sink, stores.inbox(), 1);
    long now = 0;
    try (Desk desk = new Desk("rehearsal", stores, workshop, updater::apply, now)) {
      for (SentencePair pair : pairs) {
        Origin origin = new Origin(outlet.topics().pairs(), Uuid.ZERO_UUID, 0, now++);
        Payload payload = new Payload.Pair(origin.asId(), pair, Map.of(), null, false);
        byte[] bytes = new Envelope(origin, now, null, 0, payload).toBytes();
        desk.receive(Envelope.fromBytes(bytes), bytes, now);
        desk.closeBatch(now);
      }
      while (desk.sliceDueAt(now) != RefineEvery.NEVER) {
        desk.doSlice(now);
      }
    }
  }

  private static KeyValueStore<Bytes, byte[]> inMemory() {
    return Stores.inMemoryKeyValueStore("rehearsal").get();
  }
}
