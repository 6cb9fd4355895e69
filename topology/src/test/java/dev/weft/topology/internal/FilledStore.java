package dev.weft.topology.internal;

import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.RocksDBStore;

/** A RocksDB store that opens with contents, as one restored from its changelog does. */
record FilledStore(String name, List<KeyValue<Bytes, byte[]>> contents)
    implements KeyValueBytesStoreSupplier {
  @Override
  public KeyValueStore<Bytes, byte[]> get() {
    return new RocksDBStore(name, metricsScope()) {
      @Override
      public void init(StateStoreContext context, StateStore root) {
        super.init(context, root);
        putAll(contents);
      }
    };
  }

  @Override
  public String metricsScope() {
    return "rocksdb";
  }
}
