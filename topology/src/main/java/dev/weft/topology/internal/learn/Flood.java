package dev.weft.topology.internal.learn;

/**
 * Tells whether one model's pairs are what makes the input's queue long. They are then set aside
 * unlearned, which is several times as fast, until the other models' records have been reached.
 * That costs throughput, so a service's only model is spared it.
 */
final class Flood {
  private static final int RECORDS = 500;
  private static final long WITHIN_MILLIS = 1000;

  /** While they are, the model still gets one slice in this time. */
  private static final long SLICE_EVERY_MILLIS = 500;

  private final Pace pace;
  private final Census census;
  private long countingSince;
  private int records;
  private long busyUntil;
  private long lastSliceAt;

  Flood(Pace pace, Census census) {
    this.pace = pace;
    this.census = census;
  }

  void noteRecord(long now) {
    if (now - countingSince > WITHIN_MILLIS) {
      countingSince = now;
      records = 0;
    }
    busyUntil = ++records >= RECORDS ? now + WITHIN_MILLIS : busyUntil;
  }

  void noteSlice(long now) {
    lastSliceAt = now;
  }

  boolean isOn(long now) {
    return now < busyUntil && pace.isBehind() && census.hasSeveral();
  }

  long nextSliceAt(long now) {
    return isOn(now) ? lastSliceAt + SLICE_EVERY_MILLIS : 0;
  }
}
