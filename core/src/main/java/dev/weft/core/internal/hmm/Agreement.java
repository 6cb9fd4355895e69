package dev.weft.core.internal.hmm;

import dev.weft.core.Link;
import dev.weft.core.internal.counts.ExpectedLinks;
import dev.weft.core.internal.counts.LinkCollector;
import java.util.ArrayList;
import java.util.List;

/**
 * Joins the two directions' posteriors.
 *
 * @param expected what the model counts
 */
record Agreement(ExpectedLinks expected) {
  private static final float LEAST_GUESS = 0.1f;
  private static final float LEAST_KEPT_SHARE = 0.5f;

  static Agreement of(Lattice forward, Lattice reverse, LikelyCells likely) {
    LinkCollector expected = new LinkCollector(reverse.rows(), forward.rows());
    for (int index = 0; index < likely.size(); index++) {
      int i = likely.source(index);
      int j = likely.target(index);
      expected.offer(
          i, j, forward.posterior[forward.cell(i, j)], reverse.posterior[reverse.cell(j, i)]);
    }
    return new Agreement(expected.collect());
  }

  /** For a pair with no likely link, as a new model's first: links that both tokens prefer. */
  List<Link> bestGuesses(Lattice forward, Lattice reverse) {
    int[] bySource = new int[reverse.rows()];
    int[] byTarget = new int[forward.rows()];
    for (int index = 0; index < expected.size(); index++) {
      int weight = expected.weight(index);
      bySource[expected.source(index)] = Math.max(bySource[expected.source(index)], weight);
      byTarget[expected.target(index)] = Math.max(byTarget[expected.target(index)], weight);
    }
    List<Link> guesses = new ArrayList<>();
    for (int index = 0; index < expected.size(); index++) {
      int i = expected.source(index);
      int j = expected.target(index);
      float mean =
          (forward.posterior[forward.cell(i, j)] + reverse.posterior[reverse.cell(j, i)]) / 2;
      if (expected.weight(index) == Math.max(bySource[i], byTarget[j]) && mean > LEAST_GUESS) {
        guesses.add(new Link(i, j, mean));
      }
    }
    return guesses;
  }

  /**
   * True if the directions agree that tokens are linked, but over so many places that the sparse
   * links lost most of the weight. Counting those would teach that the words translate nothing.
   */
  boolean isSpreadThin(Lattice forward, Lattice reverse) {
    float kept = 0;
    for (int index = 0; index < expected.size(); index++) {
      kept += (float) expected.weight(index) * Priors.PER_COUNT;
    }
    float enough = kept / LEAST_KEPT_SHARE;
    // Each direction's posteriors sum to at most 1 a token, which bounds the agreed weight.
    if (enough * enough >= (float) forward.rows() * reverse.rows()) {
      return false;
    }
    double all = 0;
    for (int i = 0; i < reverse.rows(); i++) {
      for (int j = 0; j < forward.rows(); j++) {
        all +=
            Math.sqrt(
                forward.posterior[forward.cell(i, j)] * reverse.posterior[reverse.cell(j, i)]);
      }
    }
    return all > Math.max(1, enough);
  }
}
