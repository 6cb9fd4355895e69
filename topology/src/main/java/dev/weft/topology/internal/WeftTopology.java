package dev.weft.topology.internal;

import dev.weft.topology.internal.ingest.ForeignValues;
import dev.weft.topology.internal.ingest.IngestProcessor;
import dev.weft.topology.internal.learn.ExpectProcessor;
import dev.weft.topology.internal.learn.TaskStores;
import dev.weft.topology.internal.learn.UpdateProcessor;
import dev.weft.topology.internal.learn.Workshop;
import dev.weft.topology.internal.publish.Address;
import dev.weft.topology.internal.publish.Outlet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Wires the processors: ingest, a repartition by model, expect and update, with a way back for the
 * letters between lanes. Stored data depend on the names used here.
 */
@SuppressWarnings("removal") // StreamPartitioner's deprecated method is its only abstract one.
public final class WeftTopology {
  static final String WORK = "work";
  static final String EXCHANGE = "exchange";

  private WeftTopology() {}

  /**
   * Builds the topology.
   *
   * @param topicIds the broker's id of each input topic, by name, so that offsets in a topic that
   *     was deleted and made again are not taken for ones already applied
   * @param partitions how many tasks share the models
   */
  public static Topology build(
      Outlet outlet,
      ForeignValues foreign,
      Map<String, Uuid> topicIds,
      int partitions,
      Workshop workshop) {
    return build(outlet, foreign, topicIds, partitions, workshop, Stores::persistentKeyValueStore);
  }

  static Topology build(
      Outlet outlet,
      ForeignValues foreign,
      Map<String, Uuid> topicIds,
      int partitions,
      Workshop workshop,
      Function<String, KeyValueBytesStoreSupplier> stores) {
    Topics topics = outlet.topics();
    StreamsBuilder builder = new StreamsBuilder();
    builder.addStateStore(logged(stores.apply(TaskStores.PARAMETERS)));
    builder.addStateStore(logged(stores.apply(TaskStores.CORPUS)));
    // Most of its values are overwritten before a commit, and the cache spares those writes.
    builder.addStateStore(logged(stores.apply(TaskStores.INBOX)).withCachingEnabled());
    // A producer's timestamp may be negative, or so old that its event would expire at once.
    Consumed<byte[], byte[]> bytes =
        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
            .withTimestampExtractor(new WallclockTimestampExtractor());
    KStream<String, byte[]> envelopes =
        builder.stream(List.of(topics.pairs(), topics.commands()), bytes.withName("input"))
            .process(
                () -> new IngestProcessor(topics, topicIds, foreign, workshop), Named.as("ingest"));
    // Only update writes to this one. As a repartition topic, Kafka Streams creates and purges it.
    KStream<String, byte[]> exchange =
        envelopes
            .filter((model, envelope) -> false, Named.as("none"))
            .repartition(byModel(EXCHANGE, partitions));
    envelopes
        .repartition(byModel(WORK, partitions))
        .merge(exchange, Named.as("mail"))
        .process(() -> new ExpectProcessor(workshop), Named.as("expect"), TaskStores.names())
        .process(
            () -> new UpdateProcessor(outlet, partitions), Named.as("update"), TaskStores.names())
        .to(
            (key, value, record) -> key.topic(),
            Produced.with(Address.keySerde(), Serdes.ByteArray())
                .withName("output")
                .withStreamPartitioner(
                    (topic, address, value, count) -> address.partitions(count)));
    return builder.build();
  }

  private static Repartitioned<String, byte[]> byModel(String name, int partitions) {
    return Repartitioned.with(Serdes.String(), Serdes.ByteArray())
        .withName(name)
        .withNumberOfPartitions(partitions)
        .withStreamPartitioner(
            (topic, model, value, count) -> Optional.of(Set.of(Routes.partition(model, count))));
  }

  private static StoreBuilder<KeyValueStore<Bytes, byte[]>> logged(
      KeyValueBytesStoreSupplier store) {
    return Stores.keyValueStoreBuilder(store, Serdes.Bytes(), Serdes.ByteArray())
        .withLoggingEnabled(TopicLayout.COMPACTED);
  }
}
