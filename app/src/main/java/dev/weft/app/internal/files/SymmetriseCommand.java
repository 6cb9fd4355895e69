package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Inputs;
import dev.weft.core.internal.symmetry.Heuristic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weft symmetrise}. */
@Command(name = "symmetrise", description = "Joins the links of two directions, line by line.")
public final class SymmetriseCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "H", description = "${COMPLETION-CANDIDATES}.")
  private Heuristic heuristic;

  @Parameters(
      index = "1",
      paramLabel = "FORWARD",
      description = "Links, source first. They win ties.")
  private Path forward;

  @Parameters(
      index = "2",
      paramLabel = "REVERSE",
      description = "Links, source first too. Either file may be -.")
  private Path reverse;

  private final Console console;

  public SymmetriseCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (Inputs.isStandardInput(forward) && Inputs.isStandardInput(reverse)) {
      throw new ParameterException(spec.commandLine(), "only one file can be standard input");
    }
    LinkFiles.join(console, heuristic, forward, reverse);
    return 0;
  }
}
