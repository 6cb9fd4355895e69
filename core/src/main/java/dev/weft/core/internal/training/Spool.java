package dev.weft.core.internal.training;

import dev.weft.core.internal.counts.Contribution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Holds a corpus's contributions from one pass to the next. */
public interface Spool {
  void append(Contribution contribution);

  /** Hands over all that was appended, in order. What is appended meanwhile waits for next time. */
  void drain(Consumer<Contribution> reader);

  /** A spool on the heap. */
  static Spool inMemory() {
    return new Spool() {
      private List<Contribution> held = new ArrayList<>();

      @Override
      public void append(Contribution contribution) {
        held.add(contribution);
      }

      @Override
      public void drain(Consumer<Contribution> reader) {
        List<Contribution> drained = held;
        held = new ArrayList<>(drained.size());
        drained.forEach(reader);
      }
    };
  }
}
