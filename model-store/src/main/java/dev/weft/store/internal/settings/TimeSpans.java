package dev.weft.store.internal.settings;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lengths of time such as {@code 30s}. */
public final class TimeSpans {
  private static final Pattern SPAN = Pattern.compile("(0*[1-9]\\d{0,5})(ms|s|m|h|d)");

  private TimeSpans() {}

  /** Null if the text is no such length. */
  public static @Nullable Duration parse(String text) {
    Matcher span = SPAN.matcher(text);
    if (!span.matches()) {
      return null;
    }
    long count = Long.parseLong(span.group(1));
    return switch (span.group(2)) {
      case "ms" -> Duration.ofMillis(count);
      case "s" -> Duration.ofSeconds(count);
      case "m" -> Duration.ofMinutes(count);
      case "h" -> Duration.ofHours(count);
      default -> Duration.ofDays(count);
    };
  }
}
