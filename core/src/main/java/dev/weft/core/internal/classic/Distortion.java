package dev.weft.core.internal.classic;

import dev.weft.core.internal.bitext.Sample;
import dev.weft.core.internal.bitext.Workers;
import dev.weft.core.internal.search.Placement;
import dev.weft.core.internal.search.Scorer;

/** How a fertility model places its tokens: all that Models 3 to 6 differ in. */
public interface Distortion {
  Placement placement(Sample sample);

  FertilityTable.Form form();

  /** The M-step. */
  void estimate(Workers workers);

  default Scorer scorer(Sample sample, Scorer.Fertilities fertilities) {
    return new Scorer(sample, fertilities, placement(sample));
  }
}
