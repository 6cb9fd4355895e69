package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Console;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code weft model}, which only groups others. */
@Command(name = "model", description = "Looks after the service's models.")
public final class ModelCommand {
  private ModelCommand() {}

  public static CommandLine withSubcommands(Console console) {
    return new CommandLine(new ModelCommand())
        .addSubcommand(new ModelInfoCommand(console))
        .addSubcommand(new ModelListCommand(console))
        .addSubcommand(new ModelSetCommand(console))
        .addSubcommand(new ModelExportCommand(console))
        .addSubcommand(new ModelImportCommand(console))
        .addSubcommand(new ModelVerifyCommand(console))
        .addSubcommand(new ModelDropCommand(console));
  }
}
