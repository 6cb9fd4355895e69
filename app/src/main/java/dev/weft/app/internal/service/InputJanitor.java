package dev.weft.app.internal.service;

import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.client.Cluster;
import dev.weft.topology.internal.Topics;
import java.io.Closeable;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Deletes old input that the service has read. On the embedded broker the input topics never expire
 * by themselves, because unread pairs must not be lost.
 */
public final class InputJanitor implements Closeable {
  private static final Duration KEPT = Duration.ofDays(7);
  private static final Duration EVERY = Duration.ofHours(1);

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  @SuppressWarnings("FutureReturnValueIgnored") // Each round reports its own failure.
  InputJanitor(Cluster cluster, Consumer<String> warnings) {
    Runnable round =
        () -> {
          try {
            deleteReadBefore(cluster, Instant.now().minus(KEPT));
          } catch (Failure failure) {
            warnings.accept("old input was not deleted: " + failure.getMessage());
          }
        };
    timer.scheduleWithFixedDelay(round, 1, EVERY.toMinutes(), TimeUnit.MINUTES);
  }

  public static void deleteReadBefore(Cluster cluster, Instant time) {
    Topics topics = cluster.topics();
    try (Admin admin = cluster.connect()) {
      Map<TopicPartition, OffsetAndMetadata> read =
          new HashMap<>(
              cluster.get(
                  admin.listConsumerGroupOffsets(topics.group()).partitionsToOffsetAndMetadata()));
      read.keySet()
          .removeIf(
              partition -> !Set.of(topics.pairs(), topics.commands()).contains(partition.topic()));
      read.forEach(
          (partition, offset) -> {
            long firstKept =
                cluster
                    .get(
                        admin
                            .listOffsets(
                                Map.of(partition, OffsetSpec.forTimestamp(time.toEpochMilli())))
                            .partitionResult(partition))
                    .offset();
            long before = firstKept < 0 ? offset.offset() : Math.min(firstKept, offset.offset());
            cluster.get(
                admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(before))).all());
          });
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
