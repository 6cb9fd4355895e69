package dev.weft.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Runs each contender at most once on each corpus, so that all tables show the same run. */
final class Contest {
  private static final int EFLOMAL_PREFIX = 4;

  private record Entry(String choice, Contender contender) {}

  private final Workbench bench;
  private final Peers peers;
  private final KeptResults kept;
  private final Map<Entry, Result> results = new HashMap<>();

  Contest(Workbench bench, Peers peers, KeptResults kept) {
    this.bench = bench;
    this.peers = peers;
    this.kept = kept;
  }

  /** Every contender that can afford the corpus. A peer runs only if no result of it was kept. */
  Map<Contender, Result> all(String choice) throws IOException, InterruptedException {
    Corpus corpus = bench.corpus(choice);
    Set<Contender> contenders = EnumSet.allOf(Contender.class);
    try (Stream<String> lines = Files.lines(corpus.text())) {
      if (lines.count() > peers.mgizaPairs()) {
        contenders.remove(Contender.MGIZA);
      }
    }
    Map<Contender, Result> row = new EnumMap<>(Contender.class);
    for (Contender contender : contenders) {
      Optional<Result> earlier = kept.find(choice, contender);
      row.put(contender, earlier.isPresent() ? earlier.get() : measure(choice, corpus, contender));
    }
    return row;
  }

  /** A result of this run, never a kept one. */
  Result measure(String choice, Corpus corpus, Contender contender)
      throws IOException, InterruptedException {
    Entry entry = new Entry(choice, contender);
    Result result = results.get(entry);
    if (result == null) {
      result = run(corpus, contender);
      results.put(entry, result);
      if (contender.isPeer()) {
        kept.keep(choice, contender, result);
      }
      System.err.printf(
          Locale.ROOT,
          "%s, %s: AER %.1f in %.1f s%n",
          choice,
          contender.title(),
          result.errorRate(),
          result.cpu());
    }
    return result;
  }

  private Result run(Corpus corpus, Contender contender) throws IOException, InterruptedException {
    Path folder = bench.folder();
    return switch (contender) {
      case ONE_PASS -> bench.align(corpus, "--sweeps", 0, "--threads", 1);
      case DEFAULT -> bench.align(corpus);
      case FAST_ALIGN -> peers.fastAlign().align(corpus, folder).best(corpus);
      case EFLOMAL -> peers.eflomal(Eflomal.WHOLE_WORDS).align(corpus, folder).best(corpus);
      case EFLOMAL_PREFIXES -> peers.eflomal(EFLOMAL_PREFIX).align(corpus, folder).best(corpus);
      case MGIZA -> peers.mgiza().align(corpus, folder).best(corpus);
    };
  }
}
