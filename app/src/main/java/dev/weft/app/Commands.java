package dev.weft.app;

import static java.util.Objects.requireNonNullElse;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Shutdown;
import dev.weft.app.internal.files.AlignCommand;
import dev.weft.app.internal.files.EvalCommand;
import dev.weft.app.internal.remote.ModelCommand;
import dev.weft.app.internal.remote.ModelInfoCommand;
import dev.weft.app.internal.remote.ModelListCommand;
import dev.weft.app.internal.remote.SendCommand;
import dev.weft.app.internal.remote.TailCommand;
import dev.weft.app.internal.service.DemoCommand;
import dev.weft.app.internal.service.ServeCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The tree of commands, and how a call of it ends. */
@Command(
    name = "weft",
    description = "Links the words that translate each other, in files or on a Kafka stream.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Commands.Version.class,
    sortOptions = false,
    sortSynopsis = false,
    usageHelpWidth = 100,
    synopsisSubcommandLabel = "COMMAND")
final class Commands {
  private static final int FAILED = 1;
  private static final int WRONG_CALL = 2;

  private Commands() {}

  /** Runs one call, and returns its exit status. */
  static int run(Console console, Shutdown shutdown, String... args) {
    try {
      int status = tree(console, shutdown).execute(args);
      console.flush();
      return status;
    } catch (RuntimeException | OutOfMemoryError failure) {
      return fail(console, failure);
    }
  }

  private static CommandLine tree(Console console, Shutdown shutdown) {
    CommandLine model =
        new CommandLine(new ModelCommand())
            .addSubcommand(new ModelInfoCommand(console))
            .addSubcommand(new ModelListCommand(console));
    return new CommandLine(new Commands())
        .addSubcommand(new DemoCommand(console, shutdown))
        .addSubcommand(new AlignCommand(console))
        .addSubcommand(new EvalCommand(console))
        .addSubcommand(new ServeCommand(console, shutdown))
        .addSubcommand(new SendCommand(console))
        .addSubcommand(new TailCommand(console))
        .addSubcommand(model)
        // Ids may begin with '@', which picocli would take for a file of arguments.
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(console.helpWriter())
        .setParameterExceptionHandler((wrong, given) -> wrongCall(console, wrong))
        .setExecutionExceptionHandler((failure, command, parsed) -> fail(console, failure));
  }

  private static int wrongCall(Console console, ParameterException wrong) {
    CommandLine command = wrong.getCommandLine();
    console.warn(String.valueOf(wrong.getMessage()));
    if (command.getSubcommands().isEmpty()) {
      console.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    } else {
      command.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(console::note);
    }
    return WRONG_CALL;
  }

  private static int fail(Console console, Throwable failure) {
    Failures.report(console, failure);
    return FAILED;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Commands.class.getPackage().getImplementationVersion();
      return new String[] {"weft " + requireNonNullElse(version, "(not packaged)")};
    }
  }
}
