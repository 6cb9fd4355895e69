package dev.weft.core.internal.schemes;

import dev.weft.core.internal.bitext.Sample;
import dev.weft.core.internal.classic.Model;
import dev.weft.core.internal.classic.Model1;
import dev.weft.core.internal.recipe.Family;
import dev.weft.core.internal.recipe.Knob;
import dev.weft.core.internal.recipe.Recipe;
import dev.weft.core.internal.recipe.Scheme;
import dev.weft.core.internal.search.Cepts;
import dev.weft.core.internal.search.Change;
import dev.weft.core.internal.search.Placement;
import dev.weft.core.internal.sparse.AlternatingMinimisation;
import dev.weft.core.internal.sparse.Layout;
import dev.weft.core.internal.sparse.Objective;
import dev.weft.core.internal.sparse.Relaxation;
import dev.weft.core.internal.tables.RowEstimate;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Steps of Model 1, Model 2 or the HMM under the L0 norm, which pass alignments on to each other.
 */
final class L0Steps {
  /** Iterations spent on mending each rounded solution of the linear program. */
  private static final int MENDING = 5;

  private final Recipe recipe;
  private final Lesson lesson;
  private final BitSet free;
  private List<int[]> alignments = List.of();

  L0Steps(Recipe recipe, Lesson lesson, BitSet free) {
    this.recipe = recipe;
    this.lesson = lesson;
    this.free = free;
  }

  List<int[]> alignments() {
    return alignments;
  }

  void startFromCooccurrence() {
    lesson
        .workers()
        .forEach(
            lesson.corpus.size(),
            pair -> IntStream.of(lesson.cells(pair)).forEach(cell -> lesson.counts.add(cell, 1)));
    lesson.estimateTranslations(RowEstimate.PLAIN);
  }

  Objective objective(Family family) {
    Layout layout =
        switch (family) {
          case MODEL_1 -> Layout.MODEL_1;
          case MODEL_2 -> Layout.MODEL_2;
          default -> recipe.is(Knob.L0_JUMPS, "table") ? Layout.HMM_TABLE : Layout.HMM_PARAMETRIC;
        };
    return new Objective(
        lesson.corpus,
        lesson.table(),
        layout,
        recipe.number(Knob.EMPTY_SHARE),
        recipe.number(Knob.L0_WEIGHT),
        free);
  }

  /** Leaves the model with the alignments' parameters, for later steps and for new text. */
  void train(Scheme.Step step, Model model) {
    if (alignments.isEmpty()) {
      alignments =
          lesson
              .workers()
              .map(lesson.corpus.size(), pair -> new Model1().start(lesson.sample(pair)));
    }
    Objective objective = objective(step.family());
    AlternatingMinimisation descent =
        new AlternatingMinimisation(objective, lesson::cells, lesson.workers());
    for (int iteration = 1; iteration <= step.iterations(); iteration++) {
      alignments = descent.improve(alignments);
      alignments.forEach(pair -> lesson.report.advanced());
      lesson.tell(Lesson.stage(step.family(), iteration), "energy", objective.energy(alignments));
    }
    if (step.family() == recipe.scheme().last() && recipe.whole(Knob.L0_ROUNDS) > 0) {
      bound(objective, descent);
    }
    lesson
        .workers()
        .forEach(
            alignments.size(), pair -> count(model, lesson.sample(pair), alignments.get(pair)));
    lesson.estimateTranslations(RowEstimate.PLAIN);
    model.maximise(lesson.workers());
  }

  private void bound(Objective objective, AlternatingMinimisation descent) {
    Relaxation relaxation = new Relaxation(objective);
    for (int round = 1; round <= recipe.whole(Knob.L0_ROUNDS); round++) {
      Relaxation.Round solved = relaxation.solve(lesson.machinery.solver());
      List<int[]> mended = solved.alignments();
      for (int iteration = 0; iteration < MENDING; iteration++) {
        mended = descent.improve(mended);
      }
      alignments = objective.energy(mended) < objective.energy(alignments) ? mended : alignments;
      lesson.tell("round " + round, "lower bound", solved.bound());
      lesson.tell("round " + round, "energy", objective.energy(alignments));
    }
  }

  private void count(Model model, Sample sample, int[] alignment) {
    for (int token = 0; token < alignment.length; token++) {
      lesson.counts.add(sample.cells[sample.link(token, alignment[token])], 1);
    }
    Placement placement = model.scorer(sample).placement();
    placement.terms(new Cepts(sample.words(), alignment), Change.ALL, 1);
    placement.flush();
  }
}
