package dev.weft.formats.internal.units;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One language's part of a unit.
 *
 * @param tokens null unless the file gives them one by one
 */
public record Segment(String text, @Nullable List<String> tokens) {
  static Segment of(String text) {
    return new Segment(text, null);
  }

  /**
   * Whitespace around a cell or an element is layout. Line breaks within are the same on any
   * system.
   */
  static Segment stripped(CharSequence text) {
    return of(text.toString().strip().replace("\r\n", "\n"));
  }
}
