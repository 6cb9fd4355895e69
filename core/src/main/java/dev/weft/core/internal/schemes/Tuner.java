package dev.weft.core.internal.schemes;

import dev.weft.core.internal.recipe.Knob;
import dev.weft.core.internal.recipe.Recipe;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Fits the options that EM cannot, one at a time, to an error rate. The rate only chooses among
 * finished trainings, so gold links never reach the counts.
 */
public final class Tuner {
  private static final Map<Knob, List<String>> LADDERS =
      new EnumMap<>(
          Map.of(
              Knob.EMPTY_SHARE, List.of("0.05", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6"),
              Knob.ALIGNMENT_SMOOTHING, List.of("0", "0.05", "0.1", "0.2", "0.4", "0.6", "0.8"),
              Knob.DISTORTION_SMOOTHING, List.of("0", "0.05", "0.1", "0.2", "0.4", "0.6", "0.8"),
              Knob.FERTILITY_SMOOTHING, List.of("0", "4", "16", "64", "256", "1024"),
              Knob.MODEL6_WEIGHT, List.of("0.25", "0.5", "1", "2", "4", "8"),
              Knob.DICTIONARY_MULTIPLICITY, List.of("1", "4", "8", "16", "32", "64")));

  private final ToDoubleFunction<Recipe> errorRate;
  private Recipe best;
  private double lowest;

  private Tuner(Recipe start, ToDoubleFunction<Recipe> errorRate) {
    this.errorRate = errorRate;
    best = start;
    lowest = errorRate.applyAsDouble(start);
  }

  /** Options that the recipe chooses itself stay as they are. */
  public static Recipe tune(
      Recipe start, boolean hasDictionary, ToDoubleFunction<Recipe> errorRate) {
    Tuner tuner = new Tuner(start, errorRate);
    LADDERS.forEach(
        (knob, ladder) -> {
          if (knob.mattersTo(start)
              && !start.chooses(knob)
              && (hasDictionary || knob != Knob.DICTIONARY_MULTIPLICITY)) {
            int usual = ladder.indexOf(knob.usual());
            if (!tuner.walk(knob, ladder, usual, 1)) {
              tuner.walk(knob, ladder, usual, -1);
            }
          }
        });
    return tuner.best;
  }

  /** Goes one way for as long as that helps; returns true if it did. */
  private boolean walk(Knob knob, List<String> ladder, int from, int step) {
    for (int rung = from + step; rung >= 0 && rung < ladder.size(); rung += step) {
      Recipe tried = best.with(Map.of(knob, ladder.get(rung)));
      double rate = errorRate.applyAsDouble(tried);
      if (rate >= lowest) {
        break;
      }
      best = tried;
      lowest = rate;
    }
    return best.chooses(knob);
  }
}
