package dev.weft.app.internal.client;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Lasts for as long as something moves. */
final class Patience {
  private final long timeoutNanos;
  private long lastMove = System.nanoTime();
  private long lastMark = Long.MIN_VALUE;

  Patience(Duration timeout) {
    timeoutNanos = TimeUnit.NANOSECONDS.convert(timeout);
  }

  /** {@code mark} is any number that changes with progress. */
  boolean hasRunOut(long mark) {
    if (mark != lastMark) {
      lastMark = mark;
      lastMove = System.nanoTime();
    }
    return System.nanoTime() - lastMove > timeoutNanos;
  }
}
