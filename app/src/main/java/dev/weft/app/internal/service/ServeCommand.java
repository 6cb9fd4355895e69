package dev.weft.app.internal.service;

import static java.util.Objects.requireNonNullElse;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Converters;
import dev.weft.app.internal.cli.Shutdown;
import dev.weft.app.internal.client.Cluster;
import dev.weft.app.internal.remote.ServiceOptions;
import dev.weft.app.internal.remote.TopicPrefix;
import dev.weft.store.internal.settings.RefineEvery;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code weft serve}. */
@Command(
    name = "serve",
    description = "Runs the service, on an embedded Kafka broker or on yours, until it is stopped.")
public final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the models, and for the embedded broker's topics.")
  private Path data;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      converter = Converters.Port.class,
      description =
          "The embedded broker's port on 127.0.0.1 (default: "
              + ServiceOptions.DEFAULT_PORT
              + "; 0 is any free one).")
  private @Nullable Integer kafkaPort;

  @Option(
      names = "--bootstrap-server",
      paramLabel = "HOST:PORT",
      converter = ServiceOptions.Servers.class,
      description = "Use this broker, and start none.")
  private @Nullable String bootstrapServers;

  @Option(
      names = "--refine-every",
      paramLabel = "WHEN",
      converter = Converters.Schedule.class,
      defaultValue = "auto",
      description =
          "When models are refined: never, N-pairs, a time such as 10m, or auto (the default): once the"
              + " corpus has doubled, or a twentieth has changed and the stream is quiet.")
  private RefineEvery refineEvery;

  @Mixin private TopicPrefix prefix;

  private final Console console;
  private final Shutdown shutdown;

  public ServeCommand(Console console, Shutdown shutdown) {
    this.console = console;
    this.shutdown = shutdown;
  }

  @Override
  public Integer call() throws IOException {
    if (bootstrapServers != null && kafkaPort != null) {
      throw new ParameterException(
          spec.commandLine(),
          "--kafka-port is for the embedded broker, not for --bootstrap-server");
    }
    int port = requireNonNullElse(kafkaPort, ServiceOptions.DEFAULT_PORT);
    CompletableFuture<Void> stop = shutdown.onSignal();
    try (Service service = new Service()) {
      Cluster cluster =
          service.start(
              new Service.Settings(data, bootstrapServers, port, prefix.topics(), refineEvery),
              console::warn);
      if (service.awaitReady(cluster, stop)) {
        console.print(
            "Weft is ready: Kafka at "
                + cluster.bootstrapServers()
                + ", pairs on "
                + cluster.topics().pairs()
                + ", links on "
                + cluster.topics().alignments());
        console.flush();
        service.runUntil(stop);
      }
    }
    return 0;
  }
}
