package dev.weft.store.internal.settings;

import java.time.Duration;

/** When a refinement starts by itself. It never does while nothing has changed. */
@FunctionalInterface
public interface RefineEvery {
  long NEVER = Long.MAX_VALUE;

  /** Below this many changes, waiting for a pause spares a young model a run of refinements. */
  long LEAST_DOUBLING = 1000;

  Duration QUIET = Duration.ofSeconds(10);

  /**
   * What has happened since the last refinement began. Times are in milliseconds.
   *
   * @param pairs added, corrected or deleted: at least one
   */
  record Changes(long pairs, long sizeThen, long sizeNow, long firstAt, long lastAt) {}

  /** When the next refinement is due, if nothing more changes. */
  long dueAt(Changes changes);

  /**
   * Reads {@code auto}, {@code never}, {@code N-pairs} or a length of time.
   *
   * @throws IllegalArgumentException with the cause
   */
  static RefineEvery parse(String text) {
    Duration span = TimeSpans.parse(text);
    if (span != null) {
      return changes -> changes.firstAt() + span.toMillis();
    }
    if (text.matches("[1-9]\\d{0,14}-?pairs")) {
      long pairs = Long.parseLong(text.replaceAll("\\D", ""));
      return changes -> changes.pairs() >= pairs ? 0 : NEVER;
    }
    return switch (text) {
      case "never" -> changes -> NEVER;
      case "auto" -> RefineEvery::onDoublingOrPause;
      default ->
          throw new IllegalArgumentException(
              "refine-every must be auto, never, a number such as 5000-pairs or a time such as 10m");
    };
  }

  private static long onDoublingOrPause(Changes changes) {
    if (changes.pairs() >= Math.max(LEAST_DOUBLING, changes.sizeThen())) {
      return 0;
    }
    return 20 * changes.pairs() >= changes.sizeNow() ? changes.lastAt() + QUIET.toMillis() : NEVER;
  }
}
