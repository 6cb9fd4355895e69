package dev.weft.core.internal.convex;

import java.util.Arrays;

/**
 * The chances d(given position | produced position) of one direction. A sentence longer than the
 * table is squeezed into it.
 */
public final class Positions {
  private final double[][] logChances;
  private final double[][] chances;

  public Positions(int givenTokens, int producedTokens) {
    logChances = new double[producedTokens][givenTokens + 1];
    chances = new double[producedTokens][givenTokens + 1];
    for (int column = 0; column < producedTokens; column++) {
      normalise(column);
    }
  }

  public int columns() {
    return chances.length;
  }

  public int rows() {
    return chances[0].length;
  }

  public double logChance(int column, int row) {
    return logChances[column][row];
  }

  public void restore(int column, int row, double logChance) {
    logChances[column][row] = logChance;
    chances[column][row] = StrictMath.exp(logChance);
  }

  /** For a token and a given position, where 0 is the empty word, in a pair of any size. */
  public double chance(int produced, int producedTokens, int given, int givenTokens) {
    return chances[columnOf(produced, producedTokens)][rowOf(given, givenTokens)];
  }

  double[] chances(int column) {
    return chances[column];
  }

  int columnOf(int produced, int producedTokens) {
    return producedTokens <= columns() ? produced : produced * columns() / producedTokens;
  }

  int rowOf(int given, int givenTokens) {
    return givenTokens < rows() || given == 0
        ? given
        : 1 + (given - 1) * (rows() - 1) / givenTokens;
  }

  void update(int column, double[] gradient, Ascent ascent) {
    for (int row = 0; row < gradient.length; row++) {
      logChances[column][row] += ascent.raise(gradient[row]);
    }
    normalise(column);
  }

  private void normalise(int column) {
    double[] logs = logChances[column];
    double greatest = Arrays.stream(logs).max().orElseThrow();
    double sum = 0;
    for (double log : logs) {
      sum += StrictMath.exp(log - greatest);
    }
    double logSum = greatest + StrictMath.log(sum);
    for (int row = 0; row < logs.length; row++) {
      restore(column, row, logs[row] - logSum);
    }
  }
}
