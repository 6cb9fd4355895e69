package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.app.internal.client.Transfers;
import dev.weft.schemas.Action;
import dev.weft.schemas.ModelStatus;
import dev.weft.store.internal.file.ModelWriter;
import dev.weft.store.internal.file.Section;
import dev.weft.topology.internal.upkeep.Export;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft model export}. */
@Command(
    name = "export",
    description = "Writes a model to a file, which 'align --load' and 'model import' read.")
final class ModelExportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The model file to write.")
  private Path file;

  @Option(names = "--no-corpus", description = "Leave the pairs and their links out.")
  private boolean noCorpus;

  @Mixin private ServiceOptions service;

  private final Console console;

  ModelExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try (ModelWriter writer = new ModelWriter(file);
        LaneMerger sections = new LaneMerger(writer::write);
        ServiceClient client = service.connect()) {
      ModelStatus status =
          Transfers.download(
                  client,
                  service.model(),
                  ServiceClient.command(
                      Action.exportModel, Map.of(Export.NO_CORPUS, Boolean.toString(noCorpus))),
                  bytes -> sections.accept(Section.fromBytes(bytes)))
              .getStatus();
      writer.commit();
      console.note(
          "Exported "
              + Remarks.pairs(status.getPairs())
              + ", checksum "
              + status.getChecksum()
              + ".");
    }
    return 0;
  }
}
