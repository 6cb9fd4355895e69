package dev.weft.app.internal.cli;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Checks options' values, so that a wrong one is a wrong call. */
public final class Converters {
  private Converters() {}

  /** A whole number from 0. */
  public static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      return whole(value, 0, Integer.MAX_VALUE);
    }
  }

  /** A number of threads. */
  public static final class Threads implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      return whole(value, 1, 4096);
    }
  }

  /** A TCP port, or 0 for any free one. */
  public static final class Port implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      return whole(value, 0, 65535);
    }
  }

  /** The name of a character set. */
  public static final class Encoding implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String value) {
      try {
        return Charset.forName(value);
      } catch (IllegalArgumentException unknown) {
        throw wrong(value, "a known encoding, such as UTF-8 or windows-1252");
      }
    }
  }

  /** Seconds, or a number with a unit. */
  public static final class TimeSpan implements ITypeConverter<Duration> {
    private static final Pattern SPAN = Pattern.compile("(\\d{1,6})(ms|s|m|h|d|)");

    @Override
    public Duration convert(String value) {
      Matcher span = SPAN.matcher(value);
      if (!span.matches() || Long.parseLong(span.group(1)) == 0) {
        throw wrong(value, "a time such as 30s, 5m or 2h");
      }
      long count = Long.parseLong(span.group(1));
      return switch (span.group(2)) {
        case "ms" -> Duration.ofMillis(count);
        case "m" -> Duration.ofMinutes(count);
        case "h" -> Duration.ofHours(count);
        case "d" -> Duration.ofDays(count);
        default -> Duration.ofSeconds(count);
      };
    }
  }

  /** Says what a value should have been. */
  public static TypeConversionException wrong(String value, String expected) {
    return new TypeConversionException("'" + value + "' is not " + expected);
  }

  private static int whole(String value, int least, int most) {
    long number = value.matches("\\d{1,10}") ? Long.parseLong(value) : -1;
    if (number < least || number > most) {
      throw wrong(
          value, "a whole number from " + least + (most == Integer.MAX_VALUE ? "" : " to " + most));
    }
    return (int) number;
  }
}
