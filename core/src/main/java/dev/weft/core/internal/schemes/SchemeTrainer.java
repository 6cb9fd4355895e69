package dev.weft.core.internal.schemes;

import dev.weft.core.internal.bitext.Bitext;
import dev.weft.core.internal.bitext.ExchangeClustering;
import dev.weft.core.internal.bitext.Text;
import dev.weft.core.internal.bitext.TrainingException;
import dev.weft.core.internal.bitext.WordClasses;
import dev.weft.core.internal.bitext.Workers;
import dev.weft.core.internal.classic.Parameters;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.recipe.Direction;
import dev.weft.core.internal.recipe.Knob;
import dev.weft.core.internal.recipe.Recipe;
import dev.weft.core.internal.sparse.Relaxation;
import dev.weft.core.internal.symmetry.Heuristic;
import dev.weft.core.internal.tables.TranslationTable;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Trains recipes on one corpus. The number of threads never shows in a result. */
public final class SchemeTrainer {
  /** A model, and what it says of each pair that it was trained on. */
  public record Result(SchemeModel model, List<Verdict> verdicts) {}

  private final Bitext corpus;
  private final Knowledge knowledge;
  private final Machinery machinery;
  private final Bitext entries;
  private final Map<Integer, List<WordClasses>> classesByCount = new HashMap<>();

  /** The corpus must have a pair. The dictionary's words are added to its word lists. */
  public SchemeTrainer(Bitext corpus, Knowledge knowledge, Machinery machinery) {
    this.corpus = corpus;
    this.knowledge = knowledge;
    this.machinery = machinery;
    entries = new Bitext(corpus.given().words(), corpus.produced().words());
    knowledge.dictionary().forEach(entry -> entries.add(entry.words()));
  }

  /** How often {@link Report#advanced} is called for each pair. */
  public static int passes(Recipe recipe) {
    return recipe.directions().size()
        * (1 + (recipe.scheme().last().isDice() ? 0 : recipe.scheme().iterations()));
  }

  /**
   * Trains one recipe.
   *
   * @throws TrainingException if the corpus is too large for it
   */
  public Result train(Recipe recipe, Report report) {
    long links = Math.max(corpus.cells(), corpus.reversed().cells());
    if (recipe.whole(Knob.L0_ROUNDS) > 0 && links > Relaxation.MAX_LINKS) {
      throw new TrainingException(
          "l0-rounds is for small corpora: this one has "
              + links
              + " possible links, and the limit is "
              + Relaxation.MAX_LINKS);
    }
    Map<Direction, Parameters> parameters =
        Collections.synchronizedMap(new EnumMap<>(Direction.class));
    // A direction at a time halves the memory, but a convex one can use only one thread.
    Workers overDirections =
        recipe.scheme().last().isConvex() ? machinery.workers() : new Workers(1);
    List<List<Directed>> directions =
        overDirections.map(
            recipe.directions().size(),
            at -> train(recipe, recipe.directions().get(at), report, parameters));
    Heuristic heuristic = recipe.choice(Knob.SYMMETRISE, Heuristic.class);
    List<Verdict> verdicts =
        IntStream.range(0, corpus.size())
            .mapToObj(
                pair ->
                    new Verdict(directions.stream().map(all -> all.get(pair)).toList(), heuristic))
            .toList();
    return new Result(
        new SchemeModel(
            recipe.spelledOut(),
            new Bitext(corpus.given().words(), corpus.produced().words()),
            parameters),
        verdicts);
  }

  private List<Directed> train(
      Recipe recipe, Direction direction, Report report, Map<Direction, Parameters> learned) {
    Bitext pairs = direction.view(corpus);
    List<WordClasses> classes = classes(recipe);
    int given = direction == Direction.FORWARD ? 0 : 1;
    TranslationTable table =
        TranslationTable.uniform(pairs.followedBy(direction.view(entries)), machinery.workers());
    Lesson lesson =
        new Lesson(
            direction,
            pairs,
            new Parameters(
                pairs.given().words(), classes.get(given), classes.get(1 - given), table, Map.of()),
            machinery,
            report);
    double[] weights =
        knowledge.dictionary().stream()
            .mapToDouble(entry -> (double) entry.weight() / Counts.TAUGHT)
            .toArray();
    Driver driver =
        new Driver(recipe, lesson, new Phrases(direction.view(entries), weights, pairs));
    List<int[]> chosen = driver.train(knowledge.seed());
    Parameters pruned = lesson.parameters.pruned();
    learned.put(direction, pruned);
    Decoder decoder = new Decoder(direction, recipe, pruned, machinery);
    List<Directed> aligned =
        machinery
            .workers()
            .map(
                pairs.size(),
                pair -> {
                  report.advanced();
                  return chosen.isEmpty()
                      ? decoder.align(lesson.sample(pair))
                      : decoder.describe(lesson.sample(pair), chosen.get(pair));
                });
    if (recipe.scheme().last().isSimple()) {
      driver.tellEnergy(aligned.stream().map(Directed::positions).toList());
    }
    lesson.tell("result", Report.TABLE_ENTRIES, pruned.translations().cells());
    return aligned;
  }

  /** The source's, then the target's. */
  private List<WordClasses> classes(Recipe recipe) {
    if (!Knob.CLASSES.mattersTo(recipe)) {
      return List.of(WordClasses.none(), WordClasses.none());
    }
    List<Text> texts = List.of(corpus.given(), corpus.produced());
    List<Map<String, String>> named = List.of(knowledge.sourceClasses(), knowledge.targetClasses());
    return classesByCount.computeIfAbsent(
        recipe.whole(Knob.CLASSES),
        count ->
            machinery
                .workers()
                .map(
                    2,
                    side ->
                        named.get(side).isEmpty()
                            ? ExchangeClustering.train(texts.get(side), count, machinery.workers())
                            : WordClasses.of(texts.get(side).words(), named.get(side))));
  }
}
