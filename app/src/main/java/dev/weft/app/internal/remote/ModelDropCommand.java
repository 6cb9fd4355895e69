package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.schemas.Action;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code weft model drop}. */
@Command(
    name = "drop",
    description = "Deletes a model with all its pairs, and publishes their tombstones.")
final class ModelDropCommand implements Runnable {
  @Mixin private ServiceOptions service;

  private final Console console;

  ModelDropCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    try (ServiceClient client = service.connect()) {
      client.run(service.model(), ServiceClient.command(Action.drop, Map.of()));
      console.note("Dropped model " + service.model() + ".");
    }
  }
}
