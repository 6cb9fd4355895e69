package dev.weft.topology.internal.learn;

import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.training.Estimator;
import dev.weft.core.internal.training.MiniBatch;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.state.Refinement;
import dev.weft.store.internal.state.StoredCorpus;
import dev.weft.store.internal.state.StoredModel;
import java.util.List;
import java.util.function.Consumer;

/** Refines one model: aligns its retained pairs again, each by counts that leave it out. */
final class Sweeper {
  private static final long CHECKPOINT_BYTES_PER_SLICE = 256 * 1024;

  private final StoredModel model;
  private final Estimator estimator;
  private final Consumer<Step> update;

  Sweeper(StoredModel model, Estimator estimator, Consumer<Step> update) {
    this.model = model;
    this.estimator = estimator;
    this.update = update;
  }

  /** Does the next slice of a running refinement. No mini-batch may be open. */
  void advance() {
    Refinement refinement = model.refinement();
    if (refinement.isSweeping()) {
      StoredCorpus.Slice slice = model.corpus().slice(refinement.cursor(), refinement.end());
      List<StoredPair> open =
          slice.pairs().stream()
              .filter(pair -> pair.known() == null || pair.known().partial())
              .toList();
      int limit = MiniBatch.sweepLimit(model.counts().pairs());
      for (int start = 0; start < open.size(); start += limit) {
        refine(open.subList(start, Math.min(open.size(), start + limit)));
      }
      refinement.passed(slice);
    } else {
      // A whole checkpoint empties the journal, which still holds the words of deleted pairs.
      for (long bytes = 0; refinement.isRunning() && bytes < CHECKPOINT_BYTES_PER_SLICE; ) {
        bytes += model.writeShard();
        refinement.shardWritten();
      }
    }
    update.accept(new Step.Save(model));
  }

  private void refine(List<StoredPair> pairs) {
    update.accept(new Step.Withdraw(model, pairs));
    List<WordPair> words = pairs.stream().map(pair -> pair.contribution().words()).toList();
    update.accept(new Step.Revise(model, pairs, estimator.estimate(model.counts(), words)));
  }
}
