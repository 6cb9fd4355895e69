package dev.weft.topology.internal.learn;

import dev.weft.core.internal.training.Estimator;
import dev.weft.store.internal.settings.RefineEvery;
import java.util.concurrent.atomic.AtomicBoolean;

/** What all of an instance's tasks share. */
public final class Workshop {
  /** A batch this large gathers only while input is queueing. */
  private static final int CROWDED_BATCH = 48;

  /** Behind a queue, refinement takes one slice in this time, and leaves the rest to live pairs. */
  private static final long CROWDED_MILLIS = 500;

  private final Estimator estimator;
  private final RefineEvery refineEvery;
  private final AtomicBoolean crowded = new AtomicBoolean();
  private volatile long lastSliceAt;
  private volatile long crowdedUntil;

  /** {@code refineEvery} is for the models that have no rule of their own. */
  public Workshop(Estimator estimator, RefineEvery refineEvery) {
    this.estimator = estimator;
    this.refineEvery = refineEvery;
  }

  Estimator estimator() {
    return estimator;
  }

  RefineEvery refineEvery() {
    return refineEvery;
  }

  void noteBatch(int pairs) {
    if (pairs >= CROWDED_BATCH) {
      crowded.set(true);
    }
  }

  void noteSlice(long now) {
    lastSliceAt = now;
  }

  /** When refinement may next take a slice. */
  long nextSliceAt(long now) {
    if (crowded.getAndSet(false)) {
      crowdedUntil = now + CROWDED_MILLIS;
    }
    return now < crowdedUntil ? lastSliceAt + CROWDED_MILLIS : 0;
  }
}
