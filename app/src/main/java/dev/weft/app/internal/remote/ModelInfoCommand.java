package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.schemas.Action;
import dev.weft.schemas.ModelStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code weft model info}. */
@Command(
    name = "info",
    description = "Prints a model's size and checksum as JSON, as of all that was sent before.")
public final class ModelInfoCommand implements Runnable {
  @Mixin private ServiceOptions service;

  private final Console console;

  public ModelInfoCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    try (ServiceClient client = service.connect()) {
      ModelStatus status =
          client.run(service.model(), new dev.weft.schemas.Command(Action.info)).getStatus();
      if (status.getModelVersion() == 0) {
        console.warn("nothing has been sent to model " + service.model());
      }
      console.print(AvroJson.of(status));
    }
  }
}
