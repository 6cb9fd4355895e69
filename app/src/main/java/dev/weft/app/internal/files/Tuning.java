package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Failure;
import dev.weft.core.internal.recipe.Recipe;
import dev.weft.core.internal.schemes.Report;
import dev.weft.core.internal.schemes.SchemeTrainer;
import dev.weft.core.internal.schemes.Tuner;
import dev.weft.core.internal.schemes.Verdict;
import dev.weft.core.internal.scoring.LinkSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Locale;

/**
 * {@code --tune}: fits a recipe to gold links for a file's last lines.
 *
 * @param lines for each line of the file its pair's number, or -1
 */
record Tuning(Console console, SchemeTrainer trainer, Gold gold, IntList lines) {
  Recipe tune(Recipe recipe, boolean hasDictionary) {
    if (gold.links().size() > lines.size()) {
      throw new Failure(
          gold.name()
              + ": has "
              + gold.links().size()
              + " lines, and the file of pairs only "
              + lines.size());
    }
    Recipe tuned = Tuner.tune(recipe, hasDictionary, this::errorRate);
    console.note("tuned: --scheme \"" + tuned + "\"");
    return tuned;
  }

  private double errorRate(Recipe recipe) {
    List<Verdict> verdicts = trainer.train(recipe, Report.NONE).verdicts();
    List<LinkSet> found =
        lines
            .intStream()
            .skip(lines.size() - gold.links().size())
            .mapToObj(
                pair -> LinkSet.of(pair < 0 ? List.of() : verdicts.get(pair).alignment().links()))
            .toList();
    double rate =
        (gold.seemsToCountFromOne(found) ? gold.lessOne() : gold).match(found).errorRate();
    console.note(String.format(Locale.ROOT, "tuning: aer %.2f with %s", 100 * rate, recipe));
    return rate;
  }
}
