package dev.weft.app.internal.service;

import dev.weft.app.internal.cli.VectorModule;
import dev.weft.app.internal.client.Cluster;
import dev.weft.core.internal.training.Estimator;
import dev.weft.solver.internal.Solvers;
import dev.weft.store.internal.settings.RefineEvery;
import dev.weft.store.internal.state.RocksLibrary;
import dev.weft.topology.internal.StreamsSettings;
import dev.weft.topology.internal.TopicLayout;
import dev.weft.topology.internal.Topics;
import dev.weft.topology.internal.WeftTopology;
import dev.weft.topology.internal.learn.Pace;
import dev.weft.topology.internal.learn.Workshop;
import dev.weft.topology.internal.refine.Foundry;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** The running stream, and the broker under it if that is embedded. */
final class Service implements Closeable {
  private static final Duration STOP_WITHIN = Duration.ofSeconds(30);

  /**
   * Where and how a service runs.
   *
   * @param bootstrapServers null for the embedded broker, which then listens on {@code kafkaPort}
   */
  record Settings(
      Path data,
      @Nullable String bootstrapServers,
      int kafkaPort,
      Topics topics,
      RefineEvery refineEvery) {}

  private final Deque<Closeable> parts = new ArrayDeque<>();
  private final CompletableFuture<Void> ready = new CompletableFuture<>();
  private final CompletableFuture<Void> failed = new CompletableFuture<>();

  /** Starts the parts; close this even if that fails. Returns the cluster that it runs on. */
  Cluster start(Settings settings, Consumer<String> warnings) throws IOException {
    DataFolder data = keep(new DataFolder(settings.data()));
    VectorModule.load();
    CompletableFuture<Void> warm = WarmUp.start();
    String external = settings.bootstrapServers();
    String servers =
        external != null
            ? external
            : keep(new EmbeddedBroker(data.broker(), settings.kafkaPort())).address();
    Cluster cluster = new Cluster(servers, settings.topics());
    try (Admin admin = cluster.connect()) {
      TopicSetup setup = new TopicSetup(cluster, admin);
      Topology topology =
          WeftTopology.build(
              settings.topics(),
              setup.ensure(TopicLayout.publicTopics(settings.topics(), external != null), warnings),
              setup.partitions(),
              workshop(settings));
      Path state = data.state(cluster.get(admin.describeCluster().clusterId()));
      RocksLibrary.unpackInto(data.nativeLibraries());
      run(
          new KafkaStreams(
              topology, StreamsSettings.of(servers, settings.topics(), state, data.instance())));
    }
    warm.join();
    if (external == null) {
      keep(new InputJanitor(cluster, warnings));
    }
    return cluster;
  }

  /** True once pairs are being aligned; false if {@code stop} came first. */
  boolean awaitReady(Cluster cluster, CompletableFuture<Void> stop) {
    CompletableFuture.anyOf(failed, ready, stop).join();
    if (!stop.isDone()) {
      WarmUp.roundTrip(cluster);
    }
    return !stop.isDone();
  }

  /** Throws if the stream dies first. */
  void runUntil(CompletableFuture<Void> stop) {
    CompletableFuture.anyOf(failed, stop).join();
  }

  @Override
  public void close() throws IOException {
    while (!parts.isEmpty()) {
      parts.pop().close();
    }
  }

  /** A scheme leaves a core and half the heap to the stream. */
  private static Workshop workshop(Settings settings) {
    int cores = Runtime.getRuntime().availableProcessors();
    Foundry foundry =
        new Foundry(
            Solvers.onDemand(), Math.max(1, cores - 1), Runtime.getRuntime().maxMemory() / 2);
    return new Workshop(
        new Estimator(cores), settings.refineEvery(), new Pace(System::nanoTime), foundry);
  }

  private void run(KafkaStreams streams) {
    keep(() -> streams.close(STOP_WITHIN));
    streams.setStateListener(
        (now, before) -> {
          if (now == KafkaStreams.State.RUNNING) {
            ready.complete(null);
          }
        });
    streams.setUncaughtExceptionHandler(
        failure -> {
          failed.completeExceptionally(failure);
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    streams.start();
  }

  private <T extends Closeable> T keep(T part) {
    parts.push(part);
    return part;
  }
}
