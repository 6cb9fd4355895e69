package dev.weft.app.internal.service;

import static java.util.Objects.requireNonNullElse;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Converters;
import dev.weft.app.internal.cli.Shutdown;
import dev.weft.app.internal.remote.ClusterOptions;
import dev.weft.app.internal.remote.ServiceOptions;
import dev.weft.store.internal.settings.RefineEvery;
import java.io.IOException;
import java.net.URI;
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

  @Option(
      names = "--output",
      paramLabel = "avro|json",
      description = "The form of alignment events (default: avro).")
  private Service.Output output = Service.Output.AVRO;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "Register the schemas there, and read and write Confluent's wire format.")
  private @Nullable URI registry;

  @Mixin private HttpOptions http;
  @Mixin private ScaleOptions scale;

  @Mixin private ClusterOptions options;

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
    if (registry != null
        && (registry.getHost() == null
            || !String.valueOf(registry.getScheme()).matches("https?"))) {
      throw new ParameterException(
          spec.commandLine(), "--schema-registry must start with http:// or https://");
    }
    Service.Kafka kafka =
        new Service.Kafka(
            bootstrapServers,
            requireNonNullElse(kafkaPort, ServiceOptions.DEFAULT_PORT),
            options.topics(),
            options.properties(),
            output,
            registry);
    Service.Settings settings =
        new Service.Settings(data, kafka, http.settings(), refineEvery, scale.scale());
    CompletableFuture<Void> stop = shutdown.onSignal();
    try (Service service = new Service()) {
      Service.Running running = service.start(settings, console::warn);
      if (running.awaitReady(stop)) {
        console.print(
            "Weft is ready: Kafka at "
                + running.cluster().bootstrapServers()
                + ", pairs on "
                + kafka.topics().pairs()
                + ", links on "
                + kafka.topics().alignments()
                + ", page at "
                + running.url());
        console.flush();
        running.runUntil(stop);
      }
    }
    return 0;
  }
}
