package dev.weft.app.internal.service;

import static java.util.Objects.requireNonNull;

import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.client.Cluster;
import dev.weft.topology.internal.TopicLayout;
import dev.weft.topology.internal.Topics;
import dev.weft.topology.internal.learn.TaskStores;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates a service's public topics, and checks those that exist. */
final class TopicSetup {
  private static final int DEFAULT_PARTITIONS = 4;
  private static final Duration APPEAR_WITHIN = Duration.ofSeconds(30);

  private final Cluster cluster;
  private final Admin admin;
  private final Set<String> existing;

  TopicSetup(Cluster cluster, Admin admin) {
    this.cluster = cluster;
    this.admin = admin;
    existing = cluster.get(admin.listTopics().names());
  }

  /** Returns each topic's id by its name. */
  Map<String, Uuid> ensure(List<NewTopic> wanted, Consumer<String> warnings) {
    List<NewTopic> missing =
        wanted.stream().filter(topic -> !existing.contains(topic.name())).toList();
    wanted.stream()
        .filter(topic -> existing.contains(topic.name()))
        .forEach(topic -> check(topic, warnings));
    // Another instance may be creating them at the same moment.
    admin
        .createTopics(missing)
        .values()
        .values()
        .forEach(created -> succeeds(created, TopicExistsException.class));
    Map<String, Uuid> ids = new HashMap<>();
    wanted.forEach(topic -> ids.put(topic.name(), describe(topic.name()).topicId()));
    return ids;
  }

  /** A model's partition follows from their number, so it is fixed at the first start. */
  int partitions() {
    Topics topics = cluster.topics();
    String changelog = topics.changelog(TaskStores.PARAMETERS);
    if (!existing.contains(topics.work())) {
      return existing.contains(changelog) ? partitionsOf(changelog) : DEFAULT_PARTITIONS;
    }
    int partitions = partitionsOf(topics.work());
    if (existing.contains(changelog) && partitionsOf(changelog) != partitions) {
      throw new Failure(
          topics.work()
              + " has "
              + partitions
              + " partitions, but the models are stored in "
              + partitionsOf(changelog)
              + "; the number cannot change");
    }
    return partitions;
  }

  private int partitionsOf(String topic) {
    return describe(topic).partitions().size();
  }

  private void check(NewTopic wanted, Consumer<String> warnings) {
    String name = wanted.name();
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
    Config found =
        cluster.get(
            requireNonNull(admin.describeConfigs(List.of(resource)).values().get(resource)));
    boolean isInput =
        name.equals(cluster.topics().pairs()) || name.equals(cluster.topics().commands());
    long limit = Long.parseLong(found.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG).value());
    if (!isInput && limit < TopicLayout.RECORD_BYTES) {
      throw new Failure(
          name
              + " has max.message.bytes="
              + limit
              + "; Weft needs at least "
              + TopicLayout.RECORD_BYTES);
    }
    String policy = found.get(TopicConfig.CLEANUP_POLICY_CONFIG).value();
    String wantedPolicy = wanted.configs().get(TopicConfig.CLEANUP_POLICY_CONFIG);
    if (policy.equals(wantedPolicy) || name.equals(cluster.topics().pairs())) {
      return;
    }
    String difference = name + " has cleanup.policy=" + policy + "; Weft expects " + wantedPolicy;
    // A compacted topic refuses a record without a key, which would stop the stream.
    if (name.equals(cluster.topics().rejected())) {
      throw new Failure(difference);
    }
    warnings.accept(difference);
  }

  /** A new topic takes a moment to reach the broker that is asked. */
  private TopicDescription describe(String name) {
    long deadline = System.nanoTime() + APPEAR_WITHIN.toNanos();
    while (true) {
      KafkaFuture<TopicDescription> answer =
          requireNonNull(admin.describeTopics(List.of(name)).topicNameValues().get(name));
      if (succeeds(answer, UnknownTopicOrPartitionException.class)
          || System.nanoTime() - deadline > 0) {
        return cluster.get(answer);
      }
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }

  /** False for the one failure that is allowed; any other is thrown. */
  private boolean succeeds(KafkaFuture<?> answer, Class<? extends KafkaException> allowed) {
    try {
      cluster.get(answer);
      return true;
    } catch (Failure failure) {
      if (!allowed.isInstance(failure.getCause())) {
        throw failure;
      }
      return false;
    }
  }
}
