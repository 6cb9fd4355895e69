package dev.weft.core.internal.schemes;

import dev.weft.core.internal.bitext.Bitext;
import dev.weft.core.internal.bitext.Sample;
import dev.weft.core.internal.bitext.Workers;
import dev.weft.core.internal.classic.Parameters;
import dev.weft.core.internal.recipe.Direction;
import dev.weft.core.internal.recipe.Family;
import dev.weft.core.internal.tables.RowEstimate;
import dev.weft.core.internal.tables.Tally;
import dev.weft.core.internal.tables.TranslationTable;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** One direction's corpus, with the parameters that are being fitted to it. */
final class Lesson {
  final Direction direction;
  final Bitext corpus;
  final Parameters parameters;
  final Machinery machinery;
  final Report report;
  final Tally counts;

  /** Each pair's cells, as far as there is room for them. */
  private final List<int[]> cached;

  Lesson(
      Direction direction,
      Bitext corpus,
      Parameters parameters,
      Machinery machinery,
      Report report) {
    this.direction = direction;
    this.corpus = corpus;
    this.parameters = parameters;
    this.machinery = machinery;
    this.report = report;
    counts = new Tally(table().cells());
    int fitting = 0;
    for (long room = machinery.cacheBytes() / Integer.BYTES;
        fitting < corpus.size() && room > 0;
        fitting++) {
      room -=
          (corpus.given().sentence(fitting).length + 1L)
              * corpus.produced().sentence(fitting).length;
    }
    cached = workers().map(fitting, this::lookUp);
  }

  Workers workers() {
    return machinery.workers();
  }

  TranslationTable table() {
    return parameters.translations();
  }

  int[] cells(int pair) {
    return pair < cached.size() ? cached.get(pair) : lookUp(pair);
  }

  Sample sample(int pair) {
    return parameters.sample(
        corpus.given().sentence(pair), corpus.produced().sentence(pair), cells(pair));
  }

  /** One pass over the corpus, on all threads. Returns the sum of what each pair gives. */
  double pass(ToDoubleBiFunction<Integer, Sample> work) {
    return workers()
        .sum(
            corpus.size(),
            pair -> {
              report.advanced();
              return work.applyAsDouble(pair, sample(pair));
            });
  }

  void estimateTranslations(RowEstimate estimate) {
    table().estimate(counts, estimate, workers());
  }

  void tell(String stage, String measure, double value) {
    report.measured(direction, stage, measure, value);
  }

  static String stage(Family family, int iteration) {
    return "model " + family + " iteration " + iteration;
  }

  private int[] lookUp(int pair) {
    return table().cellsOf(corpus.given().sentence(pair), corpus.produced().sentence(pair));
  }
}
