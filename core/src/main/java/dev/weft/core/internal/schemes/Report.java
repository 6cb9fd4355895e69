package dev.weft.core.internal.schemes;

import dev.weft.core.internal.recipe.Direction;
import dev.weft.core.internal.tables.TranslationTable;

/** Hears how one direction's training goes. */
public interface Report {
  /** The measure of how many translation chances lie above {@link TranslationTable#FLOOR}. */
  String TABLE_ENTRIES = "table entries";

  /** Hears nothing. */
  Report NONE = (direction, stage, measure, value) -> {};

  /** A figure such as the perplexity, at a stage such as "model H iteration 2". */
  void measured(Direction direction, String stage, String measure, double value);

  /** One pair has been through one pass. Called on any thread. */
  default void advanced() {}
}
