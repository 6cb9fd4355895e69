package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.ProgressLine;
import dev.weft.app.internal.client.RefinementWatch;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.app.internal.client.TopicReader;
import dev.weft.schemas.Action;
import dev.weft.schemas.ModelStatus;
import dev.weft.topology.internal.Topics;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft refine}. */
@Command(
    name = "refine",
    description = "Aligns a model's pairs again, and publishes the links that change.")
public final class RefineCommand implements Runnable {
  @Option(names = "--wait", description = "Return once the refinement has finished.")
  private boolean wait;

  @Mixin private ServiceOptions service;

  private final Console console;

  public RefineCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    try (ServiceClient client = service.connect();
        TopicReader statuses = client.read(Topics::models)) {
      ModelStatus status =
          client.run(service.model(), ServiceClient.command(Action.refine, Map.of())).getStatus();
      String pairs = Remarks.pairs(status.getRetainedPairs());
      if (status.getRefining() == null) {
        console.note("Nothing has changed since the last refinement.");
      } else if (wait) {
        ProgressLine line = new ProgressLine(console);
        RefinementWatch.await(
            statuses,
            status,
            service.timeout(),
            progress -> line.show("refining", progress.getDone(), progress.getTotal()));
        console.note("Refined " + pairs + ".");
      } else {
        console.note("Refining " + pairs + "; 'model info' shows the progress.");
      }
    }
  }
}
