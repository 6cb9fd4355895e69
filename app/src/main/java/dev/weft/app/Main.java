package dev.weft.app;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Shutdown;

/** Starts the command line. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Shutdown shutdown = new Shutdown();
    shutdown.exit(Commands.run(Console.ofProcess(), shutdown, args));
  }
}
