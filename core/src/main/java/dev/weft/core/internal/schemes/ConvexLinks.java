package dev.weft.core.internal.schemes;

import dev.weft.core.internal.bitext.Sample;
import dev.weft.core.internal.classic.Parameters;
import dev.weft.core.internal.classic.ZeroOrderModel;
import dev.weft.core.internal.convex.Ascent;
import dev.weft.core.internal.convex.ConvexTrainer;
import dev.weft.core.internal.convex.Positions;
import dev.weft.core.internal.convex.Translations;
import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.recipe.Family;
import dev.weft.core.internal.recipe.Knob;
import dev.weft.core.internal.recipe.Recipe;
import dev.weft.core.internal.recipe.Scheme;
import dev.weft.core.internal.search.ZeroOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The convex relaxations among the schemes: trained in their own way, applied as Model 2 is. */
final class ConvexLinks extends ZeroOrderModel {
  private static final String SHAPE = "cr shape";
  private static final String POSITIONS = "cr positions";

  private final Positions positions;

  ConvexLinks(Parameters parameters) {
    double[] shape = parameters.table(SHAPE, 2, 1);
    positions = new Positions((int) shape[0] - 1, (int) shape[1]);
    double[] logs = parameters.table(POSITIONS, positions.rows() * positions.columns(), 0);
    for (int at = 0; at < logs.length; at++) {
      positions.restore(at / positions.rows(), at % positions.rows(), logs[at]);
    }
  }

  static void train(Recipe recipe, Lesson lesson) {
    Scheme.Step step = recipe.scheme().steps().get(0);
    Ascent ascent =
        new Ascent(
            step.family() == Family.CONVEX_2,
            recipe.whole(Knob.BATCH),
            recipe.number(Knob.STEP),
            recipe.number(Knob.LAMBDA));
    List<WordPair> pairs =
        IntStream.range(0, lesson.corpus.size()).mapToObj(lesson.corpus::pair).toList();
    ConvexTrainer trainer = new ConvexTrainer(pairs, ascent);
    for (int pass = 0; pass <= step.iterations(); pass++) {
      lesson.workers().checkCancelled();
      if (pass > 0) {
        trainer.pass();
        pairs.forEach(pair -> lesson.report.advanced());
      }
      lesson.tell("pass " + pass, "objective", trainer.objective());
    }
    keep(trainer.model().translations(), lesson);
    Positions learned = trainer.model().positions();
    System.arraycopy(
        new double[] {learned.rows(), learned.columns()},
        0,
        lesson.parameters.table(SHAPE, 2, 0),
        0,
        2);
    Arrays.setAll(
        lesson.parameters.table(POSITIONS, learned.rows() * learned.columns(), 0),
        at -> learned.logChance(at / learned.rows(), at % learned.rows()));
  }

  @Override
  protected ZeroOrder placement(Sample sample) {
    return (token, position) ->
        Math.max(1e-300, positions.chance(token, sample.tokens(), position, sample.words()));
  }

  private static void keep(Translations learned, Lesson lesson) {
    learned.read(
        word -> true,
        new Translations.Reader() {
          private int given;
          private double logTotal;

          @Override
          public void row(String word, double logOfTotal, long created) {
            given = lesson.corpus.given().words().find(word);
            logTotal = logOfTotal;
          }

          @Override
          public void cell(String word, double logWeight) {
            lesson
                .table()
                .set(
                    lesson.table().find(given, lesson.corpus.produced().words().find(word)),
                    Math.exp(logWeight - logTotal));
          }
        });
  }
}
