package dev.weft.core.internal.hmm;

import static dev.weft.core.internal.hmm.BandedMatrix.MAX_WIDTH;

import java.util.Arrays;

/**
 * Link posteriors of the alignment HMM. A token from the empty word leaves the state where it was,
 * as in Och and Ney (2003).
 */
final class ForwardBackward {
  private final Kernels kernels;
  private final float[] state = new float[MAX_WIDTH];
  private final float[] moved = new float[MAX_WIDTH];
  private final float[] scales = new float[MAX_WIDTH];
  private float endMass;

  ForwardBackward(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Fills the lattice's posteriors from its emissions. */
  void run(Lattice lattice, Transitions transitions, float[] empty) {
    forward(lattice, transitions.forward, empty);
    backward(lattice, transitions.backward, empty);
  }

  private void forward(Lattice lattice, BandedMatrix moves, float[] empty) {
    int width = lattice.width();
    Arrays.fill(state, 0, width, 0);
    Arrays.fill(moved, 0, width, 0);
    state[0] = 1;
    for (int token = 0; token < lattice.rows(); token++) {
      moves.multiplyAdd(kernels, state, moved);
      scales[token] =
          kernels.advance(
              state, moved, lattice.emit, lattice.posterior, token * width, width, empty[token]);
    }
    endMass = 0;
    for (int at = 0; at < width; at++) {
      endMass += state[at];
    }
  }

  private void backward(Lattice lattice, BandedMatrix moves, float[] empty) {
    int width = lattice.width();
    Arrays.fill(state, 0, width, 1 / endMass);
    for (int token = lattice.rows() - 1; token >= 0; token--) {
      kernels.retreat(
          state,
          moved,
          lattice.emit,
          lattice.posterior,
          token * width,
          width,
          empty[token],
          scales[token]);
      if (token > 0) {
        moves.multiplyAdd(kernels, moved, state);
      }
    }
  }
}
