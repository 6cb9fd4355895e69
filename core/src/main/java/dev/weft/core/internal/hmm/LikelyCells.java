package dev.weft.core.internal.hmm;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * The few cells whose posteriors can matter, by source and then target position. Reused from one
 * pair to the next.
 */
final class LikelyCells {
  /** Below both the least link that is counted and the least that is decoded. */
  private static final float LEAST_SUM = 0.009f;

  private static final int KEPT_CELLS = 1 << 12;

  private int[] cells = new int[KEPT_CELLS];
  private int size;

  void find(Lattice forward, Lattice reverse) {
    cells = cells.length > KEPT_CELLS ? new int[KEPT_CELLS] : cells;
    size = 0;
    for (int i = 0; i < reverse.rows(); i++) {
      cells = IntArrays.grow(cells, size + forward.rows());
      findInRow(i, forward, reverse);
    }
  }

  int size() {
    return size;
  }

  int source(int index) {
    return cells[index] >>> Short.SIZE;
  }

  int target(int index) {
    return cells[index] & 0xffff;
  }

  /** Without a branch, which the processor would often guess wrong. */
  private void findInRow(int i, Lattice forward, Lattice reverse) {
    int[] found = cells;
    int count = size;
    for (int j = 0; j < forward.rows(); j++) {
      float sum = forward.posterior[forward.cell(i, j)] + reverse.posterior[reverse.cell(j, i)];
      found[count] = i << Short.SIZE | j;
      count += Float.floatToRawIntBits(LEAST_SUM - sum) >>> (Integer.SIZE - 1);
    }
    size = count;
  }
}
