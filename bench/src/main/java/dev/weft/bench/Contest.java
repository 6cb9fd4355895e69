package dev.weft.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Runs each contender at most once on each corpus, so that all tables show the same run. */
final class Contest {
  private static final int EFLOMAL_PREFIX = 4;

  private record Entry(String choice, Contender contender) {}

  private final Workbench bench;
  private final Peers peers;
  private final Map<Entry, Result> results = new ConcurrentHashMap<>();

  Contest(Workbench bench, Peers peers) {
    this.bench = bench;
    this.peers = peers;
  }

  /** Runs every contender that can afford the corpus. */
  Map<Contender, Result> all(String choice)
      throws IOException, InterruptedException, ExecutionException {
    Corpus corpus = bench.corpus(choice);
    Map<Contender, Result> row = new EnumMap<>(Contender.class);
    // The headline ratios come from these, so each has the machine to itself.
    for (Contender alone : List.of(Contender.ONE_PASS, Contender.DEFAULT, Contender.FAST_ALIGN)) {
      row.put(alone, result(choice, corpus, alone));
    }
    List<Contender> slow = new ArrayList<>(List.of(Contender.EFLOMAL, Contender.EFLOMAL_PREFIXES));
    try (Stream<String> lines = Files.lines(corpus.text())) {
      if (lines.count() <= peers.mgizaPairs()) {
        slow.add(0, Contender.MGIZA);
      }
    }
    List<Callable<Result>> runs = new ArrayList<>();
    slow.forEach(contender -> runs.add(() -> result(choice, corpus, contender)));
    ExecutorService pool = Executors.newFixedThreadPool(peers.jobs());
    try {
      List<Future<Result>> done = pool.invokeAll(runs);
      for (int run = 0; run < slow.size(); run++) {
        row.put(slow.get(run), done.get(run).get());
      }
    } finally {
      pool.shutdown();
    }
    return row;
  }

  Result result(String choice, Corpus corpus, Contender contender)
      throws IOException, InterruptedException {
    Entry entry = new Entry(choice, contender);
    Result result = results.get(entry);
    if (result == null) {
      result = run(corpus, contender);
      results.put(entry, result);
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
