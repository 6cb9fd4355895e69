package dev.weft.core.internal.schemes;

import dev.weft.core.internal.bitext.Sample;
import dev.weft.core.internal.classic.FertilityModel;
import dev.weft.core.internal.classic.Model;
import dev.weft.core.internal.classic.Parameters;
import dev.weft.core.internal.exact.ExactViterbi;
import dev.weft.core.internal.recipe.Direction;
import dev.weft.core.internal.recipe.Family;
import dev.weft.core.internal.recipe.Knob;
import dev.weft.core.internal.recipe.Recipe;
import org.jspecify.annotations.Nullable;

/** Aligns pairs by one direction's trained parameters. Safe to share. */
final class Decoder {
  private final Direction direction;
  private final Model model;
  private final @Nullable ExactViterbi exact;

  Decoder(Direction direction, Recipe recipe, Parameters parameters, Machinery machinery) {
    this.direction = direction;
    model = Models.last(recipe, parameters);
    parameters.dropUnused();
    boolean isExact =
        recipe.isOn(Knob.EXACT)
            || (recipe.isOn(Knob.EXACT_TRAINING) && recipe.scheme().last() == Family.MODEL_3);
    exact = isExact ? machinery.exact(recipe) : null;
  }

  Directed align(Sample sample) {
    Model.Posterior posterior = model.infer(sample);
    if (exact == null) {
      return directed(sample, posterior.best(), posterior, null);
    }
    ExactViterbi.Result result = exact.improve(model.scorer(sample), posterior.best());
    Model.Posterior around =
        result.gain() == 0
            ? posterior
            : ((FertilityModel) model)
                .improvedBy((scorer, climbed) -> result.alignment())
                .infer(sample);
    return directed(
        sample, result.alignment(), around, new Directed.Proof(result.proven(), result.gain()));
  }

  /** For an alignment that was chosen in another way. */
  Directed describe(Sample sample, int[] alignment) {
    return directed(sample, alignment, model.infer(sample), null);
  }

  private Directed directed(
      Sample sample, int[] alignment, Model.Posterior posterior, Directed.@Nullable Proof proof) {
    double[] links = posterior.links();
    float[] posteriors = new float[alignment.length];
    for (int token = 0; token < alignment.length; token++) {
      posteriors[token] =
          (float) Math.max(0, Math.min(1, links[sample.link(token, alignment[token])]));
    }
    return new Directed(direction, alignment, posteriors, posterior.logLikelihood(), proof);
  }
}
