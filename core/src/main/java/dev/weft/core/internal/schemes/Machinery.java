package dev.weft.core.internal.schemes;

import dev.weft.core.internal.bitext.Workers;
import dev.weft.core.internal.exact.ExactViterbi;
import dev.weft.core.internal.exact.Solver;
import dev.weft.core.internal.recipe.Knob;
import dev.weft.core.internal.recipe.Recipe;
import java.time.Duration;

/**
 * What a scheme may use.
 *
 * @param cacheBytes how much memory may go to sparing look-ups; no result depends on it
 */
public record Machinery(Workers workers, Solver solver, long cacheBytes) {
  ExactViterbi exact(Recipe recipe) {
    return new ExactViterbi(
        solver, Duration.ofMillis(Math.round(1000 * recipe.number(Knob.EXACT_SECONDS))), true);
  }
}
