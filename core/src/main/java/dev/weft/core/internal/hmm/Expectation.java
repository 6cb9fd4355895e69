package dev.weft.core.internal.hmm;

import dev.weft.core.Alignment;
import dev.weft.core.internal.counts.Contribution;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.counts.WordPair;

/** The E-step. An instance holds working memory, so each thread needs its own. */
public final class Expectation {
  /** The mean posterior that a link must pass, unless a user chooses another. */
  public static final float THRESHOLD = 0.45f;

  private final Lattice forward = new Lattice();
  private final Lattice reverse = new Lattice();
  private final Transitions transitions = new Transitions();
  private final Emissions emissions;
  private final ForwardBackward forwardBackward;
  private final Fertility fertility;

  public Expectation(Kernels kernels) {
    emissions = new Emissions(kernels);
    forwardBackward = new ForwardBackward(kernels);
    fertility = new Fertility(kernels);
  }

  /** Aligns a pair by counts that should not include it. Changes no count. */
  public Estimate estimate(Counts counts, WordPair pair) {
    return estimate(counts, pair, THRESHOLD);
  }

  /** The threshold changes the answer, and not what is learned. */
  public Estimate estimate(Counts counts, WordPair pair, float threshold) {
    SentenceView source = new SentenceView(counts.source(), pair.source());
    SentenceView target = new SentenceView(counts.target(), pair.target());
    emissions.fill(source, target, forward, reverse);
    double evidence = infer(forward, source, target) + infer(reverse, target, source);
    Agreement agreement = Agreement.of(forward, reverse, threshold);
    if (agreement.isSpreadThin(forward, reverse)) {
      emissions.fill(source, target, forward, reverse);
      Emissions.favourDiagonal(forward, source.size());
      Emissions.favourDiagonal(reverse, target.size());
      infer(forward, source, target);
      infer(reverse, target, source);
      agreement = Agreement.of(forward, reverse, threshold);
    }
    forward.release();
    reverse.release();
    return new Estimate(
        new Alignment(agreement.links(), evidence / (source.size() + target.size())),
        new Contribution(new WordPair(source.texts(), target.texts()), agreement.expected()));
  }

  /** Fills one direction's posteriors, and returns its log likelihood ratio. */
  private double infer(Lattice lattice, SentenceView given, SentenceView produced) {
    transitions.build(given);
    forwardBackward.run(lattice, transitions, produced.empty);
    // Taken now, because emissions weighed by fertility are no longer probabilities.
    double evidence = forwardBackward.logLikelihoodRatio(produced.frequency);
    fertility.weigh(lattice, given);
    forwardBackward.run(lattice, transitions, produced.empty);
    return evidence;
  }
}
