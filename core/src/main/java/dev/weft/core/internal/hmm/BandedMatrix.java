package dev.weft.core.internal.hmm;

import static dev.weft.core.internal.hmm.Kernels.BLOCK;

import dev.weft.core.SentencePair;
import dev.weft.core.internal.counts.Habits;

/**
 * A square matrix that multiplies a vector in linear time.
 *
 * <p>Entries near the diagonal are stored. An entry whose row lies {@link Habits#REACH} or more
 * before its column equals {@code rowBefore[row] * columnBefore[column]}, and likewise after it. So
 * a block of columns needs a few stored rows, and two running sums for all the rest.
 */
final class BandedMatrix {
  /** Entries this close to the diagonal must be {@link #set}: some block reads them. */
  static final int STORED_REACH = Habits.REACH - 1 + BLOCK - 1;

  /** The widest row that a sentence needs. */
  static final int MAX_WIDTH = width(SentencePair.MAX_TOKENS);

  final float[] band = new float[index(MAX_WIDTH, MAX_WIDTH)];
  final float[] rowBefore = new float[MAX_WIDTH];
  final float[] rowAfter = new float[MAX_WIDTH];
  final float[] columnBefore = new float[MAX_WIDTH];
  final float[] columnAfter = new float[MAX_WIDTH];
  private final float[] sumsAfter = new float[MAX_WIDTH / BLOCK];
  private int size;

  /** The row width for a sentence: its positions and the one before them, in whole blocks. */
  static int width(int tokens) {
    return (tokens / BLOCK + 1) * BLOCK;
  }

  static int index(int row, int column) {
    return row * (2 * STORED_REACH) + STORED_REACH + column;
  }

  /** The first stored row of the block of columns that begins at {@code start}. */
  static int firstRow(int start) {
    return Math.max(0, start - Habits.REACH + 1);
  }

  /** One past the last stored row of that block. */
  int endRow(int start) {
    return Math.min(size, start + STORED_REACH + 1);
  }

  void resize(int rows) {
    size = rows;
  }

  void set(int row, int column, float value) {
    band[index(row, column)] = value;
  }

  /** {@code output += input * this}. Past the matrix's size, the output gets finite garbage. */
  void multiplyAdd(Kernels kernels, float[] input, float[] output) {
    float after = 0;
    int row = size;
    for (int start = (size - 1) / BLOCK * BLOCK; start >= 0; start -= BLOCK) {
      for (int end = endRow(start); row > end; row--) {
        after += input[row - 1] * rowAfter[row - 1];
      }
      sumsAfter[start / BLOCK] = after;
    }
    float before = 0;
    row = 0;
    for (int start = 0; start < size; start += BLOCK) {
      for (int first = firstRow(start); row < first; row++) {
        before += input[row] * rowBefore[row];
      }
      kernels.multiplyBlock(this, start, input, before, sumsAfter[start / BLOCK], output);
    }
  }
}
