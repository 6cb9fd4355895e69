package dev.weft.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How the service's memory and stores grow with its corpus. */
@Command(
    name = "growth",
    description = "Streams a corpus in parts, and measures the service after each.")
final class Growth implements Callable<Integer> {
  private static final int PARTS = 6;

  @Mixin private Workbench workbench;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A setting of 'weft model set'.")
  private Map<String, String> settings = Map.of();

  @Parameters(paramLabel = "NAME[:N]", description = "A corpus, or its first N pairs.")
  private String choice;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Workbench bench = workbench;
        RunningService service = new RunningService(bench)) {
      Corpus corpus = bench.corpus(choice);
      for (Map.Entry<String, String> setting : settings.entrySet()) {
        service.call("model", "set", "--" + setting.getKey(), setting.getValue());
      }
      List<String> lines = Files.readAllLines(corpus.text());
      System.out.println(
          "| Pairs sent | Pairs a second | Live heap, MB | Stores, MB |\n|---|---|---|---|");
      Path links = corpus.text();
      for (long part = 0; part < PARTS; part++) {
        int start = (int) (lines.size() * part / PARTS);
        int end = (int) (lines.size() * (part + 1) / PARTS);
        Path file = Files.write(bench.file("part.txt"), lines.subList(start, end));
        long began = System.nanoTime();
        links = service.call("send", "--wait", file);
        double rate = (end - start) * 1e9 / (double) (System.nanoTime() - began);
        System.out.printf(
            Locale.ROOT,
            "| %,d | %,.0f | %d | %d |%n",
            end,
            rate,
            service.liveHeapBytes() >> 20,
            service.diskBytes("state") >> 20);
      }
      System.out.printf(Locale.ROOT, "%nAER of the live links: %.1f%n", corpus.errorRate(links));
    }
    return 0;
  }
}
