package dev.weft.topology.internal.learn;

import dev.weft.core.SentencePair;
import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.hmm.Estimate;
import dev.weft.core.internal.training.Estimator;
import dev.weft.store.internal.state.StoredModel;

/** A model's links for a pair that it does not learn. */
public final class Inference {
  private Inference() {}

  public static Estimate estimate(StoredModel model, SentencePair pair, float threshold) {
    WordPair words = WordPair.of(pair);
    return model.settings().usesGradient()
        ? model.weights().learner().estimate(words)
        : Estimator.estimate(model.counts(), words, threshold);
  }
}
