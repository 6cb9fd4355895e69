package dev.weft.bench;

import dev.weft.core.Sentence;
import dev.weft.core.SentencePair;
import dev.weft.formats.internal.text.PairText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Model 4 beside MGIZA's, in one run on one machine. */
@Command(name = "giza", description = "Times 1^5 H^5 3^3 4^3, intersected, in MGIZA and in Weft.")
final class Giza implements Callable<Integer> {
  private static final Pattern CEPT = Pattern.compile("\\(\\{([ \\d]*)}\\)");

  @Mixin private Workbench workbench;

  @Option(
      names = "--mgiza",
      required = true,
      paramLabel = "DIR",
      description = "The folder of its programs.")
  private Path programs;

  @Parameters(paramLabel = "NAME[:N]", description = "A corpus, or its first N pairs.")
  private String choice;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Workbench bench = workbench) {
      Corpus corpus = bench.corpus(choice);
      Path links = bench.file("links");
      Timing peer =
          prepare(bench, corpus).plus(train(bench, "s", "t")).plus(train(bench, "t", "s"));
      Timing.of(
          bench.weft("symmetrise", "intersect", bench.file("s.links"), bench.file("t.links")),
          links);
      System.out.printf(
          Locale.ROOT,
          "| Run | AER | CPU seconds |%n|---|---|---|%n| MGIZA | %.1f | %.0f |%n",
          corpus.errorRate(links),
          peer.cpu());
      Timing own =
          Timing.of(
              bench.weft("align", corpus.text(), "--threads", 1, "--scheme", "1^5 H^5 3^3 4^3"),
              links);
      System.out.printf(
          Locale.ROOT, "| Weft | %.1f | %.0f |%n", corpus.errorRate(links), own.cpu());
    }
    return 0;
  }

  /** Writes the sides to the files s and t, and makes their vocabularies and classes. */
  private Timing prepare(Workbench bench, Corpus corpus) throws IOException, InterruptedException {
    List<SentencePair> pairs =
        Files.readAllLines(corpus.text()).stream().map(PairText::tokenised).toList();
    Files.write(bench.file("s"), pairs.stream().map(pair -> pair.source().text()).toList());
    Files.write(bench.file("t"), pairs.stream().map(pair -> pair.target().text()).toList());
    Timing timing = run(bench, "plain2snt s t -vcb1 s.vcb -vcb2 t.vcb -snt1 s.snt -snt2 t.snt");
    return timing
        .plus(run(bench, "mkcls -c50 -n2 -ps -Vs.vcb.classes opt"))
        .plus(run(bench, "mkcls -c50 -n2 -pt -Vt.vcb.classes opt"));
  }

  private Timing train(Workbench bench, String given, String produced)
      throws IOException, InterruptedException {
    Timing timing =
        run(bench, String.format("snt2cooc %1$s.cooc %1$s.vcb %2$s.vcb %1$s.snt", given, produced))
            .plus(
                run(
                    bench,
                    String.format(
                        "mgiza -s %1$s.vcb -t %2$s.vcb -c %1$s.snt -coocurrencefile %1$s.cooc -o %1$s -ncpus 1 -m1 5 -m2 0 -mh 5 -m3 3 -m4 3 -model4smoothfactor 0.4 -nsmooth 4 -p0 0.999 -onlyaldumps 1",
                        given, produced)));
    List<String> lines = Files.readAllLines(bench.file(given + ".A3.final.part000"));
    Files.write(
        bench.file(given + ".links"),
        IntStream.range(0, lines.size() / 3)
            .mapToObj(pair -> pharaoh(lines.get(3 * pair + 2), given.equals("s")))
            .toList());
    return timing;
  }

  private Timing run(Workbench bench, String call) throws IOException, InterruptedException {
    return Timing.of(
        List.of(
            "sh",
            "-c",
            "cd \"$1\" && \"$2\"/" + call,
            "sh",
            bench.file(".").toString(),
            programs.toAbsolutePath().toString()),
        bench.file("log"));
  }

  private static String pharaoh(String cepts, boolean forward) {
    StringJoiner links = new StringJoiner(" ");
    Matcher cept = CEPT.matcher(cepts);
    for (int given = -1; cept.find(); given++) {
      for (String token :
          given < 0 ? List.<String>of() : Sentence.ofTokenised(cept.group(1)).tokens()) {
        int produced = Integer.parseInt(token) - 1;
        links.add(forward ? given + "-" + produced : produced + "-" + given);
      }
    }
    return links.toString();
  }
}
