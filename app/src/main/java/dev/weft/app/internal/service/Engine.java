package dev.weft.app.internal.service;

import dev.weft.app.internal.http.Vitals;
import java.io.Closeable;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;

/** The running Kafka Streams application. */
final class Engine implements Vitals, Closeable {
  private static final Duration STOP_WITHIN = Duration.ofSeconds(30);

  final CompletableFuture<Void> ready = new CompletableFuture<>();
  final CompletableFuture<Void> failed = new CompletableFuture<>();

  private final KafkaStreams streams;

  Engine(Topology topology, Properties settings) {
    streams = new KafkaStreams(topology, settings);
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

  @Override
  public boolean isAlive() {
    return !failed.isDone();
  }

  @Override
  public boolean isReady() {
    return streams.state() == KafkaStreams.State.RUNNING;
  }

  @Override
  public long lag() {
    return streams.metrics().values().stream()
        .filter(
            metric ->
                metric.metricName().name().equals("records-lag")
                    && !metric.metricName().tags().getOrDefault("topic", "").endsWith("-changelog"))
        .mapToLong(metric -> metric.metricValue() instanceof Double lag ? lag.longValue() : 0)
        .sum();
  }

  @Override
  public void close() {
    streams.close(STOP_WITHIN);
  }
}
