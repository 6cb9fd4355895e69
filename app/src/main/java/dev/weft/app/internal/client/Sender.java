package dev.weft.app.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.schemas.WeftSerdes;
import dev.weft.topology.internal.Names;
import dev.weft.topology.internal.Topics;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Writes records to a service's input topics. Safe to share. */
public final class Sender implements AutoCloseable {
  private final Cluster cluster;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Serializer<dev.weft.schemas.SentencePair> pairs =
      WeftSerdes.sentencePair().serializer();
  private final Serializer<dev.weft.schemas.Command> commands = WeftSerdes.command().serializer();
  private final Map<String, Integer> partitionCounts = new ConcurrentHashMap<>();
  private final AtomicReference<@Nullable Exception> firstFailure = new AtomicReference<>();

  public Sender(Cluster cluster, Duration timeout) {
    this.cluster = cluster;
    producer = cluster.producer(timeout);
  }

  /** With a {@code request}, the record gets a receipt. */
  public void pair(
      String model, String id, dev.weft.schemas.SentencePair pair, @Nullable String request) {
    String topic = cluster.topics().pairs();
    send(topic, model, Names.key(model, id), pairs.serialize(topic, pair), request);
  }

  void deletion(String model, String id, String request) {
    send(cluster.topics().pairs(), model, Names.key(model, id), null, request);
  }

  void command(String model, dev.weft.schemas.Command command, @Nullable String request) {
    String topic = cluster.topics().commands();
    send(topic, model, model, commands.serialize(topic, command), request);
  }

  /**
   * Sends a pair, or for null its deletion. A failure shows in the result, and harms no later
   * record.
   */
  public Future<?> pairAlone(
      String model,
      String id,
      dev.weft.schemas.@Nullable SentencePair pair,
      @Nullable String request) {
    String topic = cluster.topics().pairs();
    return producer.send(
        record(
            topic,
            model,
            Names.key(model, id),
            pair == null ? null : pairs.serialize(topic, pair),
            request));
  }

  /** The same for a command. */
  public Future<?> commandAlone(String model, dev.weft.schemas.Command command, String request) {
    String topic = cluster.topics().commands();
    return producer.send(record(topic, model, model, commands.serialize(topic, command), request));
  }

  /** Returns once the broker has every record sent so far. */
  public void flush() {
    producer.flush();
    check();
  }

  /** Fails if any record has. */
  void check() {
    Exception failure = firstFailure.get();
    if (failure != null) {
      throw cluster.refused(failure);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of failures.
  private void send(
      String topic, String model, String key, byte @Nullable [] value, @Nullable String request) {
    check();
    producer.send(
        record(topic, model, key, value, request),
        (written, failure) -> firstFailure.compareAndSet(null, failure));
  }

  private ProducerRecord<byte[], byte[]> record(
      String topic, String model, String key, byte @Nullable [] value, @Nullable String request) {
    // One partition for a model keeps its records in order, however many the topic has.
    int partitions =
        partitionCounts.computeIfAbsent(topic, name -> producer.partitionsFor(name).size());
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(
            topic, Math.floorMod(model.hashCode(), partitions), key.getBytes(UTF_8), value);
    if (request != null) {
      record.headers().add(Topics.REQUEST_HEADER, request.getBytes(UTF_8));
    }

    return record;
  }
}
