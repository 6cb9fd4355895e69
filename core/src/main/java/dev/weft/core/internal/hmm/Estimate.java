package dev.weft.core.internal.hmm;

import dev.weft.core.Alignment;
import dev.weft.core.internal.counts.Contribution;

/** The E-step's result for one pair: the answer, and what the model would learn from it. */
public record Estimate(Alignment alignment, Contribution contribution) {}
