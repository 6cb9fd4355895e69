package dev.weft.core.internal.schemes;

import static java.util.Objects.requireNonNull;

import dev.weft.core.internal.bitext.Bitext;
import dev.weft.core.internal.classic.Parameters;
import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.recipe.Direction;
import dev.weft.core.internal.recipe.Knob;
import dev.weft.core.internal.recipe.Recipe;
import dev.weft.core.internal.symmetry.Heuristic;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A trained scheme: all that aligning new text takes.
 *
 * @param words has the two languages' word lists, and no pairs
 */
public record SchemeModel(Recipe recipe, Bitext words, Map<Direction, Parameters> parameters) {
  /**
   * Aligns pairs, on any number of threads.
   *
   * @param options those that {@link Knob#isForDecoding}
   * @throws IllegalArgumentException if the options do not suit this model
   */
  public Function<WordPair, Verdict> aligner(Map<Knob, String> options, Machinery machinery) {
    Recipe applied = recipe.with(options);
    if (!parameters.keySet().containsAll(applied.directions())) {
      throw new IllegalArgumentException(
          "direction must be " + recipe.get(Knob.DIRECTION) + ", as the model was trained");
    }
    List<Function<WordPair, Directed>> directions =
        applied.directions().stream()
            .map(direction -> aligner(direction, applied, machinery))
            .toList();
    Heuristic heuristic = applied.choice(Knob.SYMMETRISE, Heuristic.class);
    return pair ->
        new Verdict(
            directions.stream().map(direction -> direction.apply(pair)).toList(), heuristic);
  }

  private Function<WordPair, Directed> aligner(
      Direction direction, Recipe applied, Machinery machinery) {
    Parameters learned = requireNonNull(parameters.get(direction));
    Decoder decoder = new Decoder(direction, applied, learned, machinery);
    Bitext lists = direction.view(words);
    return pair ->
        decoder.align(
            learned.sample(
                lists.given().words().find(direction.view(pair).source()),
                lists.produced().words().find(direction.view(pair).target())));
  }
}
