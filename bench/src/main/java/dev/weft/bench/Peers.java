package dev.weft.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say where the other aligners are, and how much time they may take. */
final class Peers {
  @Option(names = "--fast-align", required = true, paramLabel = "PATH", description = "Its binary.")
  private Path fastAlign;

  @Option(names = "--eflomal", required = true, paramLabel = "PATH", description = "Its C binary.")
  private Path eflomal;

  @Option(
      names = "--mgiza",
      required = true,
      paramLabel = "DIR",
      description = "The folder of its programs.")
  private Path mgiza;

  @Option(
      names = "--mgiza-pairs",
      paramLabel = "N",
      description = "Leave MGIZA out of corpora with more pairs (default: ${DEFAULT-VALUE}).")
  private int mgizaPairs = 11_000;

  /** Finds a wrong path now, and not many minutes into the run. */
  void check() throws IOException {
    for (Path program : List.of(fastAlign, eflomal, mgiza.resolve("mgiza"))) {
      if (!Files.isRegularFile(program) || !Files.isExecutable(program)) {
        throw new IOException(program + " is not a program");
      }
    }
  }

  FastAlign fastAlign() {
    return new FastAlign(fastAlign.toAbsolutePath());
  }

  Eflomal eflomal(int prefix) {
    return new Eflomal(eflomal.toAbsolutePath(), prefix);
  }

  Mgiza mgiza() {
    return new Mgiza(mgiza);
  }

  int mgizaPairs() {
    return mgizaPairs;
  }
}
