package dev.weft.formats.internal.units;

import dev.weft.core.SentencePair;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A line, row or translation unit. One that is blank has no segments and no problem.
 *
 * @param id as the file names it; null if it does not
 * @param segments by language tag, or as {@link #SOURCE} and {@link #TARGET}, in the file's order
 * @param spans of the source
 * @param problem why it holds no pair
 */
public record Unit(
    long line,
    @Nullable String id,
    Map<String, Segment> segments,
    List<Span> spans,
    @Nullable String problem) {
  public static final String SOURCE = "source";
  public static final String TARGET = "target";

  static final String TOO_LONG =
      "the line is too long; the limit is " + SentencePair.MAX_BYTES + " bytes a side";

  static Unit of(long line, @Nullable String id, Map<String, Segment> segments) {
    return new Unit(
        line, id == null || id.isBlank() ? null : id.strip(), segments, List.of(), null);
  }

  static Unit ofSides(long line, String source, String target) {
    return of(line, null, Map.of(SOURCE, Segment.of(source), TARGET, Segment.of(target)));
  }

  static Unit blank(long line) {
    return of(line, null, Map.of());
  }

  static Unit refused(long line, String problem) {
    return new Unit(line, null, Map.of(), List.of(), problem);
  }
}
