package dev.weft.core.internal.scoring;

import java.util.List;

/**
 * How links that were found compare with gold links, as Och and Ney (2003) count it. A share of
 * nothing is 0.
 */
public record Matches(long found, long sure, long foundSure, long foundPossible) {
  /** Sums over pairs; both lists hold the same pairs in the same order. */
  public static Matches of(List<LinkSet> gold, List<LinkSet> found) {
    Matches total = new Matches(0, 0, 0, 0);
    for (int pair = 0; pair < gold.size(); pair++) {
      total = total.plus(gold.get(pair).match(found.get(pair)));
    }
    return total;
  }

  public double precision() {
    return share(foundPossible, found);
  }

  public double recall() {
    return share(foundSure, sure);
  }

  public double errorRate() {
    return 1 - share(foundSure + foundPossible, found + sure);
  }

  /** The weighted harmonic mean: {@code alpha} 1 is precision alone, and 0 recall alone. */
  public double measureF(double alpha) {
    double inverse =
        (alpha == 0 ? 0 : alpha / precision()) + (alpha == 1 ? 0 : (1 - alpha) / recall());
    return 1 / inverse;
  }

  public Matches plus(Matches other) {
    return new Matches(
        found + other.found,
        sure + other.sure,
        foundSure + other.foundSure,
        foundPossible + other.foundPossible);
  }

  private static double share(long part, long whole) {
    return whole == 0 ? 0 : (double) part / whole;
  }
}
