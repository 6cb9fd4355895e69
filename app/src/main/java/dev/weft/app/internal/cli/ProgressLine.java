package dev.weft.app.internal.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Shows a person at a terminal how far a long run has come. A short run shows nothing. */
public final class ProgressLine {
  private static final long FIRST_NANOS = Duration.ofSeconds(1).toNanos();
  private static final long EVERY_NANOS = Duration.ofMillis(200).toNanos();

  private final Console console;
  private final LongSupplier clock;
  private long due;

  public ProgressLine(Console console) {
    this(console, System::nanoTime);
  }

  ProgressLine(Console console, LongSupplier clock) {
    this.console = console;
    this.clock = clock;
    due = clock.getAsLong() + FIRST_NANOS;
  }

  /** {@code total} is 0 where it is not known. */
  public void show(String stage, long pairs, long total) {
    if (!console.isTerminal() || clock.getAsLong() - due < 0) {
      return;
    }
    due = clock.getAsLong() + EVERY_NANOS;
    console.progress(
        total == 0
            ? String.format(Locale.ROOT, "%s: %,d pairs", stage, pairs)
            : String.format(
                Locale.ROOT,
                "%s: %,d of %,d pairs (%d%%)",
                stage,
                pairs,
                total,
                100 * pairs / total));
  }
}
