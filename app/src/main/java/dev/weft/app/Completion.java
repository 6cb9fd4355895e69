package dev.weft.app;

import dev.weft.app.internal.cli.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code weft completion}. */
@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh: source <(weft completion)")
final class Completion implements Runnable {
  @Spec private CommandSpec spec;

  private final Console console;

  Completion(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    picocli.AutoComplete.bash("weft", spec.root().commandLine()).lines().forEach(console::print);
  }
}
