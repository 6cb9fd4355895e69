package dev.weft.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the other aligners are, and how much time they may take. */
final class Peers {
  @Option(names = "--fast-align", required = true, paramLabel = "PATH", description = "Its binary.")
  private Path fastAlign;

  @Option(names = "--eflomal", paramLabel = "PATH", description = "Its C binary, for corpora.")
  private @Nullable Path eflomal;

  @Option(names = "--mgiza", paramLabel = "DIR", description = "Its programs, for corpora.")
  private @Nullable Path mgiza;

  @Option(
      names = "--mgiza-pairs",
      paramLabel = "N",
      description = "Leave MGIZA out of corpora with more pairs (default: ${DEFAULT-VALUE}).")
  private int mgizaPairs = 11_000;

  /** Finds a wrong path now, and not many minutes into the run. */
  void check(boolean allRun) throws IOException {
    checkProgram(fastAlign);
    if (allRun) {
      checkProgram(given(eflomal, "--eflomal"));
      checkProgram(given(mgiza, "--mgiza").resolve("mgiza"));
    }
  }

  FastAlign fastAlign() {
    return new FastAlign(fastAlign.toAbsolutePath());
  }

  Eflomal eflomal(int prefix) throws IOException {
    return new Eflomal(given(eflomal, "--eflomal").toAbsolutePath(), prefix);
  }

  Mgiza mgiza() throws IOException {
    return new Mgiza(given(mgiza, "--mgiza"));
  }

  int mgizaPairs() {
    return mgizaPairs;
  }

  private static Path given(@Nullable Path path, String option) throws IOException {
    if (path == null) {
      throw new IOException("the comparison on corpora needs " + option);
    }
    return path;
  }

  private static void checkProgram(Path program) throws IOException {
    if (!Files.isRegularFile(program) || !Files.isExecutable(program)) {
      throw new IOException(program + " is not a program");
    }
  }
}
