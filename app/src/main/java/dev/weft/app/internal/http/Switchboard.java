package dev.weft.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.app.internal.cli.IdPrefixes;
import dev.weft.app.internal.client.Cluster;
import dev.weft.app.internal.client.Sender;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.app.internal.client.TopicReader;
import dev.weft.schemas.Action;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.Outcome;
import dev.weft.schemas.Receipt;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topology.internal.learn.Census;
import dev.weft.topology.internal.upkeep.Jobs;
import java.io.Closeable;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Talks to the stream through Kafka for many requests at once, and follows the models' status. */
final class Switchboard implements Closeable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** A record on its way. The receipt never comes unless one was asked for. */
  record Sent(Future<?> durable, CompletableFuture<Receipt> receipt) {}

  private final Sender sender;
  private final String requestPrefix = IdPrefixes.fresh() + "-";
  private final AtomicLong requests = new AtomicLong();
  private final Map<String, CompletableFuture<Receipt>> awaited = new ConcurrentHashMap<>();
  private final Map<String, ModelStatus> statuses = new ConcurrentSkipListMap<>();
  private final ExecutorService listeners = Executors.newFixedThreadPool(2);
  private volatile boolean open = true;

  Switchboard(Cluster cluster, Census census) {
    sender = new Sender(cluster, PATIENCE);
    Deserializer<Receipt> receipts = WeftSerdes.receipt().deserializer();
    Deserializer<ModelStatus> decoder = WeftSerdes.modelStatus().deserializer();
    listen(
        new TopicReader(cluster, cluster.topics().receipts()),
        (request, value) ->
            Optional.ofNullable(awaited.get(request))
                .ifPresent(receipt -> receipt.complete(receipts.deserialize("", value))));
    listen(
        new TopicReader(cluster, cluster.topics().models()).fromBeginning(),
        (model, value) ->
            census.notePublished(
                model,
                statuses.compute(model, (same, old) -> decoder.deserialize("", value)) != null));
  }

  /** As last published, by name. */
  Map<String, ModelStatus> statuses() {
    return statuses;
  }

  /** A null pair is a deletion. */
  Sent send(
      String model, String id, dev.weft.schemas.@Nullable SentencePair pair, boolean wantsReceipt) {
    String request = wantsReceipt ? newRequest() : null;
    CompletableFuture<Receipt> receipt =
        request == null ? new CompletableFuture<>() : expect(request);
    return new Sent(sender.pairAlone(model, id, pair, request), receipt);
  }

  /** Runs a command. An unknown model is a 404, and any other refusal a 409. */
  Receipt run(String model, Action action, Map<String, String> options) {
    String request = newRequest();
    CompletableFuture<Receipt> answer = expect(request);
    await(sender.commandAlone(model, ServiceClient.command(action, options), request));
    Receipt receipt = await(answer);
    if (receipt.getOutcome() == Outcome.rejected) {
      throw new Problem(
          receipt.getCause().equals(Jobs.unknown(model)) ? 404 : 409, receipt.getCause());
    }
    return receipt;
  }

  static <T> T await(Future<T> answer) {
    try {
      return answer.get();
    } catch (ExecutionException | InterruptedException failure) {
      throw new Problem(
          503,
          failure.getCause() instanceof TimeoutException
              ? "the stream did not answer within "
                  + PATIENCE.toSeconds()
                  + " s; what was sent waits for it in Kafka"
              : "Kafka did not take the record");
    }
  }

  @Override
  public void close() {
    open = false;
    listeners.shutdown();
    sender.close();
  }

  private String newRequest() {
    return requestPrefix + requests.incrementAndGet();
  }

  private CompletableFuture<Receipt> expect(String request) {
    CompletableFuture<Receipt> receipt = new CompletableFuture<>();
    awaited.put(request, receipt);
    return receipt
        .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
        .whenComplete((answer, failure) -> awaited.remove(request));
  }

  private void listen(TopicReader topic, BiConsumer<String, byte[]> taker) {
    listeners.execute(
        () -> {
          try (topic) {
            while (open) {
              for (ConsumerRecord<byte[], byte[]> record : topic.poll()) {
                take(record, taker);
              }
            }
          }
        });
  }

  /** Returns false for a record that someone else wrote there, which must not end the listening. */
  private static boolean take(
      ConsumerRecord<byte[], byte[]> record, BiConsumer<String, byte[]> taker) {
    try {
      taker.accept(record.key() == null ? "" : new String(record.key(), UTF_8), record.value());
      return true;
    } catch (SerializationException foreign) {
      return false;
    }
  }
}
