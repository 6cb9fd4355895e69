package dev.weft.core.internal.tables;

/** The M-step of one given word's translations. */
@FunctionalInterface
public interface RowEstimate {
  /** Maximum likelihood. */
  RowEstimate PLAIN = (counts, old) -> Rows.shares(counts);

  double[] chances(double[] counts, double[] old);
}
