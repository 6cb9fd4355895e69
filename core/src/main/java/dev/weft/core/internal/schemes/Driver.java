package dev.weft.core.internal.schemes;

import dev.weft.core.internal.classic.Dice;
import dev.weft.core.internal.classic.FertilityModel;
import dev.weft.core.internal.classic.Model;
import dev.weft.core.internal.classic.Model1;
import dev.weft.core.internal.exact.ExactViterbi;
import dev.weft.core.internal.recipe.Family;
import dev.weft.core.internal.recipe.Knob;
import dev.weft.core.internal.recipe.Recipe;
import dev.weft.core.internal.recipe.Scheme;
import dev.weft.core.internal.tables.RowEstimate;
import dev.weft.core.internal.tables.SmoothL0;
import java.util.List;

/** Trains one direction through a scheme's steps. It knows no model's mathematics. */
final class Driver {
  private final Recipe recipe;
  private final Lesson lesson;
  private final Phrases dictionary;
  private final L0Steps sparse;
  private boolean tableIsFlat = true;

  Driver(Recipe recipe, Lesson lesson, Phrases dictionary) {
    this.recipe = recipe;
    this.lesson = lesson;
    this.dictionary = dictionary;
    sparse = new L0Steps(recipe, lesson, dictionary.cells(lesson.table()));
  }

  /** Returns the corpus's alignments if training itself chose them, and else nothing. */
  List<int[]> train(Seed seed) {
    Family last = recipe.scheme().last();
    if (last.isDice()) {
      Dice.fill(lesson.table(), lesson.corpus, lesson.workers());
      return List.of();
    }
    if (last.isConvex()) {
      ConvexLinks.train(recipe, lesson);
      return List.of();
    }
    if (!seed.isEmpty()) {
      seed.count(lesson.direction, lesson.table(), lesson.counts);
      lesson.estimateTranslations(RowEstimate.PLAIN);
      tableIsFlat = false;
    } else if (recipe.isL0()) {
      sparse.startFromCooccurrence();
    }
    Models models = new Models(recipe, lesson.parameters);
    Model teacher = new Model1();
    for (Scheme.Step step : recipe.scheme().steps()) {
      Model model = exactIfAsked(step.family(), models.next(step.family()));
      if (recipe.isL0() && step.family().isSimple()) {
        sparse.train(step, model);
      } else {
        for (int iteration = 1; iteration <= step.iterations(); iteration++) {
          iterate(step.family(), iteration, model, teacher);
        }
      }
      teacher = model;
    }
    return recipe.isL0() && last.isSimple() ? sparse.alignments() : List.of();
  }

  /** Tells what L0 training would minimise, so that other training can be set beside it. */
  void tellEnergy(List<int[]> alignments) {
    lesson.tell("result", "energy", sparse.objective(recipe.scheme().last()).energy(alignments));
  }

  private void iterate(Family family, int iteration, Model model, Model teacher) {
    double logLikelihood =
        lesson.pass(
            (pair, sample) -> {
              Model.Posterior posterior =
                  iteration == 1 ? model.inferAfter(teacher, sample) : model.infer(sample);
              double[] links = posterior.links();
              for (int link = 0; link < links.length; link++) {
                lesson.counts.add(sample.cells[link], links[link]);
              }
              posterior.count();
              return posterior.logLikelihood();
            });
    dictionary.count(recipe, lesson.parameters, lesson.counts);
    // The prior can only choose among translations once some are likelier than others.
    boolean hasPrior = recipe.hasSmoothPrior(family) && !tableIsFlat;
    lesson.estimateTranslations(
        hasPrior
            ? new SmoothL0(recipe.number(Knob.SPARSITY_ALPHA), recipe.number(Knob.SPARSITY_BETA))
            : RowEstimate.PLAIN);
    tableIsFlat = false;
    model.maximise(lesson.workers());
    lesson.tell(
        Lesson.stage(family, iteration),
        "perplexity",
        Math.exp(-logLikelihood / (double) lesson.corpus.produced().tokens()));
  }

  private Model exactIfAsked(Family family, Model model) {
    if (family != Family.MODEL_3 || !recipe.isOn(Knob.EXACT_TRAINING)) {
      return model;
    }
    ExactViterbi exact = lesson.machinery.exact(recipe);
    return ((FertilityModel) model)
        .improvedBy((scorer, climbed) -> exact.improve(scorer, climbed).alignment());
  }
}
