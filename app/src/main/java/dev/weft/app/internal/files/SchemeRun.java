package dev.weft.app.internal.files;

import static java.util.Objects.requireNonNullElse;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.PairInput;
import dev.weft.app.internal.files.SchemeOptions.Direction;
import dev.weft.core.Alignment;
import dev.weft.core.Link;
import dev.weft.core.SentencePair;
import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.schemes.Heuristic;
import dev.weft.core.internal.schemes.Scheme;
import dev.weft.formats.internal.PairReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One run of a scheme over a file, which it holds in memory. */
final class SchemeRun {
  private final Console console;
  private final Scheme scheme;
  private final SchemeOptions options;
  private final List<WordPair> corpus = new ArrayList<>();

  SchemeRun(Console console, Scheme scheme, SchemeOptions options) {
    this.console = console;
    this.scheme = scheme;
    this.options = options;
  }

  void align(PairInput input, int threads) throws IOException {
    LinkLines lines = new LinkLines(console);
    read(input, lines);
    if (corpus.isEmpty()) {
      return;
    }
    IntFunction<List<Link>> links =
        options.direction != null ? train(options.direction) : trainBoth(threads);
    for (int pair = 0; pair < corpus.size(); pair++) {
      lines.answer(new Alignment(links.apply(pair), 0).toPharaoh());
    }
  }

  private void read(PairInput input, LinkLines lines) throws IOException {
    Map<String, String> vocabulary = new HashMap<>();
    UnaryOperator<String> shared = word -> vocabulary.computeIfAbsent(word, same -> same);
    try (PairReader pairs = input.open(console)) {
      for (PairReader.Entry entry = pairs.next(); entry != null; entry = pairs.next()) {
        SentencePair pair = lines.note(entry, input);
        if (pair != null) {
          WordPair words = WordPair.of(pair);
          corpus.add(
              new WordPair(
                  words.source().stream().map(shared).toList(),
                  words.target().stream().map(shared).toList()));
        }
      }
    }
  }

  private IntFunction<List<Link>> trainBoth(int threads) {
    Executor executor = threads > 1 ? SchemeRun::inBackground : Runnable::run;
    CompletableFuture<IntFunction<List<Link>>> training =
        CompletableFuture.supplyAsync(() -> train(Direction.FORWARD), executor);
    IntFunction<List<Link>> reverse = train(Direction.REVERSE);
    IntFunction<List<Link>> forward = training.join();
    Heuristic heuristic = requireNonNullElse(options.heuristic, Heuristic.INTERSECT);
    return pair -> heuristic.join(forward.apply(pair), reverse.apply(pair));
  }

  private IntFunction<List<Link>> train(Direction direction) {
    boolean isForward = direction == Direction.FORWARD;
    List<int[]> best =
        scheme.align(
            isForward ? corpus : corpus.stream().map(WordPair::reversed).toList(),
            options.ascent(scheme),
            (pass, objective) ->
                console.note(
                    String.format(
                        Locale.ROOT,
                        "%s pass %d: objective %.4f",
                        isForward ? "forward" : "reverse",
                        pass,
                        objective)));
    return pair -> {
      int[] given = best.get(pair);
      return IntStream.range(0, given.length)
          .filter(produced -> given[produced] >= 0)
          .mapToObj(
              produced ->
                  isForward
                      ? new Link(given[produced], produced, 1)
                      : new Link(produced, given[produced], 1))
          .sorted(Comparator.comparingInt(Link::source).thenComparingInt(Link::target))
          .toList();
    };
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "weft-forward");
    thread.setDaemon(true);
    thread.start();
  }
}
