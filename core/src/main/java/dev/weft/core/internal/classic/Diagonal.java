package dev.weft.core.internal.classic;

import dev.weft.core.internal.bitext.Sample;

/** Rows and origins for the chances p(token | given position), as Model 3 has them. */
final class Diagonal {
  /** Pairs with a longer side share row 0, and are placed about their diagonal. */
  static final int POSITIONS = 64;

  private Diagonal() {}

  static int row(Sample sample, int position) {
    return isLong(sample) ? 0 : position;
  }

  static int origin(Sample sample, int position) {
    return isLong(sample)
        ? (2 * position - 1) * sample.tokens() / (2 * sample.words())
        : position - 1;
  }

  static boolean isLong(Sample sample) {
    return Math.max(sample.words(), sample.tokens()) >= POSITIONS;
  }
}
