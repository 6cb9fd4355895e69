package dev.weft.app.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.cli.IdPrefixes;
import dev.weft.schemas.Action;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.Outcome;
import dev.weft.schemas.Receipt;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topology.internal.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;

/**
 * A conversation with a service. Any thread may send; one thread waits for the answers. Waiting
 * ends in failure once the service has not moved for the timeout.
 */
public final class ServiceClient implements AutoCloseable {
  private static final Duration GLANCE = Duration.ofMillis(50);

  private final Cluster cluster;
  private final Duration timeout;
  private final Admin admin;
  private final Sender sender;
  private final String requestPrefix = IdPrefixes.fresh() + "-";
  private final AtomicLong requests = new AtomicLong();
  private final Deserializer<Receipt> receiptDecoder = WeftSerdes.receipt().deserializer();
  private final Map<String, byte[]> arrived = new HashMap<>();
  private final TopicReader receipts;

  public ServiceClient(Cluster cluster, Duration timeout) {
    this.cluster = cluster;
    this.timeout = timeout;
    admin = cluster.connectToService();
    sender = new Sender(cluster, timeout);
    receipts = new TopicReader(cluster, cluster.topics().receipts());
  }

  public static dev.weft.schemas.Command command(Action action, Map<String, String> options) {
    dev.weft.schemas.Command command = new dev.weft.schemas.Command();
    command.setAction(action);
    command.setOptions(options);
    return command;
  }

  /** A reader at the end of one of the service's topics. */
  public TopicReader read(Function<Topics, String> topic) {
    return new TopicReader(cluster, topic.apply(cluster.topics()));
  }

  Duration timeout() {
    return timeout;
  }

  /** Returns a model's status once it has dealt with all that was sent so far. */
  public ModelStatus settle(String model) {
    return run(model, command(Action.info, Map.of())).getStatus();
  }

  /** Sends commands at once, and returns true if the last is answered within a given time. */
  public boolean ping(String model, List<dev.weft.schemas.Command> commands, Duration longest) {
    String last = "";
    for (dev.weft.schemas.Command command : commands) {
      last = newRequest();
      sender.command(model, command, last);
    }
    for (Patience patience = new Patience(longest); !hasAnswer(last) && !patience.hasRunOut(0); ) {
      receipts.poll().forEach(this::keepIfOurs);
    }
    return hasAnswer(last);
  }

  /** Returns each id's receipt. */
  public Map<String, Receipt> delete(String model, Set<String> ids) {
    Map<String, String> requestsById = new LinkedHashMap<>();
    ids.forEach(id -> requestsById.put(id, newRequest()));
    requestsById.forEach((id, request) -> sender.deletion(model, id, request));
    Map<String, Receipt> answers = new LinkedHashMap<>();
    requestsById.forEach((id, request) -> answers.put(id, await(request)));
    return answers;
  }

  public Sender sender() {
    return sender;
  }

  /** A name to send a record under, and to {@link #await}. */
  public String newRequest() {
    return requestPrefix + requests.incrementAndGet();
  }

  public boolean hasAnswer(String request) {
    return arrived.containsKey(request);
  }

  public Receipt await(String request) {
    Patience patience = new Patience(timeout);
    while (!hasAnswer(request)) {
      sender.check();
      ConsumerRecords<byte[], byte[]> records = receipts.poll();
      records.forEach(this::keepIfOurs);
      // The record may stand behind a long queue of others, so their progress counts too.
      if (records.isEmpty() && patience.hasRunOut(sum(takenOffsets()) + outputEnds())) {
        throw stalled(timeout);
      }
    }
    return receiptDecoder.deserialize("", arrived.remove(request));
  }

  /** Runs a command after all pairs that anyone has sent so far, and fails if it is refused. */
  public Receipt run(String model, dev.weft.schemas.Command command) {
    awaitPairsTaken();
    return runNow(model, command);
  }

  /** The same without waiting for earlier pairs. */
  public Receipt runNow(String model, dev.weft.schemas.Command command) {
    String request = newRequest();
    sender.command(model, command, request);
    Receipt receipt = await(request);
    if (receipt.getOutcome() == Outcome.rejected) {
      throw new Failure(receipt.getCause());
    }
    return receipt;
  }

  @Override
  public void close() {
    receipts.close();
    sender.close();
    admin.close(Duration.ZERO);
  }

  /** Two topics have no order between them, but the service keeps the order it took them in. */
  private void awaitPairsTaken() {
    Patience patience = new Patience(timeout);
    try (TopicReader pairs = new TopicReader(cluster, cluster.topics().pairs())) {
      for (Map<TopicPartition, Long> taken = takenOffsets();
          pairs.hasRecordsFrom(taken);
          taken = takenOffsets()) {
        if (patience.hasRunOut(sum(taken))) {
          throw stalled(timeout);
        }
        LockSupport.parkNanos(GLANCE.toNanos());
      }
    }
  }

  private void keepIfOurs(ConsumerRecord<byte[], byte[]> record) {
    String request = record.key() == null ? "" : new String(record.key(), UTF_8);
    if (request.startsWith(requestPrefix) && record.value() != null) {
      arrived.put(request, record.value());
    }
  }

  /** How far the service has read each of its inputs. */
  private Map<TopicPartition, Long> takenOffsets() {
    ListConsumerGroupOffsetsOptions options = new ListConsumerGroupOffsetsOptions();
    options.timeoutMs((int) Math.min(Integer.MAX_VALUE, Math.max(2000, timeout.toMillis())));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    cluster
        .get(
            admin
                .listConsumerGroupOffsets(cluster.topics().group(), options)
                .partitionsToOffsetAndMetadata())
        .forEach(
            (partition, offset) -> offsets.put(partition, offset == null ? 0 : offset.offset()));
    return offsets;
  }

  private static long sum(Map<TopicPartition, Long> offsets) {
    return offsets.values().stream().mapToLong(Long::longValue).sum();
  }

  /** A long command moves no input offset, but every slice of it writes a status or a chunk. */
  private long outputEnds() {
    Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
    Topics topics = cluster.topics();
    cluster
        .get(admin.describeTopics(List.of(topics.models(), topics.chunks())).allTopicNames())
        .forEach(
            (topic, about) ->
                about
                    .partitions()
                    .forEach(
                        at ->
                            ends.put(
                                new TopicPartition(topic, at.partition()), OffsetSpec.latest())));
    return cluster.get(admin.listOffsets(ends).all()).values().stream()
        .mapToLong(end -> end.offset())
        .sum();
  }

  static Failure stalled(Duration timeout) {
    return new Failure(
        "no answer from the service for "
            + Math.max(1, timeout.toSeconds())
            + " s; is 'weft serve' running? What was sent waits for it in Kafka");
  }
}
