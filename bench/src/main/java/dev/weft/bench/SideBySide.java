package dev.weft.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Weft's cost beside fast_align's, in one run on one machine. */
@Command(
    name = "side-by-side",
    description = "Times fast_align, file mode and the service in turn.")
final class SideBySide implements Callable<Integer> {
  @Mixin private Workbench workbench;

  @Option(names = "--fast-align", required = true, paramLabel = "PATH", description = "Its binary.")
  private String fastAlign;

  @Parameters(paramLabel = "NAME[:N]", description = "A corpus, or its first N pairs.")
  private String choice;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Workbench bench = workbench) {
      Corpus corpus = bench.corpus(choice);
      Path links = bench.file("links");
      // The launcher may have to build first, which is not to be timed.
      Timing.of(bench.weft("--version"), links);
      // Its threads spin while they wait, so one thread is its cheapest setting.
      List<String> forward =
          List.of(
              "env",
              "OMP_NUM_THREADS=1",
              fastAlign,
              "-i",
              corpus.text().toString(),
              "-d",
              "-o",
              "-v");
      List<String> reverse = Stream.concat(forward.stream(), Stream.of("-r")).toList();
      Timing peer = Timing.of(reverse, links).plus(Timing.of(forward, links));

      System.out.println(
          "| Run | AER | Seconds | fast_align's CPU time ÷ this |\n|---|---|---|---|");
      print(
          "fast_align, both directions (AER: forward)",
          corpus.errorRate(links),
          peer.cpu(),
          "CPU",
          peer);
      Timing onePass =
          Timing.of(bench.weft("align", "--sweeps", 0, "--threads", 1, corpus.text()), links);
      print("`align --sweeps 0 --threads 1`", corpus.errorRate(links), onePass.cpu(), "CPU", peer);
      Timing swept = Timing.of(bench.weft("align", "--threads", 1, corpus.text()), links);
      print("`align --threads 1`", corpus.errorRate(links), swept.cpu(), "CPU", peer);
      try (RunningService service = new RunningService(bench)) {
        List<String> send =
            bench.weft("send", "--wait", "--bootstrap-server", service.address(), corpus.text());
        Timing streamed = Timing.of(send, links);
        print(
            "`send --wait` to a new service",
            corpus.errorRate(links),
            streamed.wall(),
            "wall",
            peer);
      }
    }
    return 0;
  }

  private static void print(
      String run, double errorRate, double seconds, String clock, Timing peer) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.1f %s | %.1f |%n",
        run,
        errorRate,
        seconds,
        clock,
        peer.cpu() / seconds);
  }
}
