package dev.weft.app.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.client.TopicReader;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topology.internal.Topics;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code weft model list}. */
@Command(name = "list", description = "Prints each model's name, a tab and its number of pairs.")
final class ModelListCommand implements Runnable {
  @Mixin private ServiceOptions service;

  private final Console console;

  ModelListCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Map<String, byte @Nullable []> latest = new TreeMap<>();
    try (TopicReader statuses = service.read(Topics::models).fromBeginning()) {
      statuses.readToEnd(
          service.timeout(), record -> latest.put(new String(record.key(), UTF_8), record.value()));
    }
    Deserializer<ModelStatus> decoder = WeftSerdes.modelStatus().deserializer();
    latest.values().stream()
        .filter(Objects::nonNull)
        .map(bytes -> decoder.deserialize("", bytes))
        .forEach(status -> console.print(status.getModel() + "\t" + status.getPairs()));
  }
}
