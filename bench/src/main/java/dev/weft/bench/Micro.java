package dev.weft.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Hands over to JMH. */
@Command(name = "micro", description = "Runs the JMH suite; JMH's own options follow a --.")
final class Micro implements Callable<Integer> {
  @Parameters(paramLabel = "JMH-OPTION")
  private List<String> options = List.of();

  @Override
  public Integer call() throws IOException {
    org.openjdk.jmh.Main.main(options.toArray(String[]::new));
    return 0;
  }
}
