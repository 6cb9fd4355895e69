package dev.weft.formats.internal.text;

import dev.weft.core.InvalidPairException;
import dev.weft.core.SentencePair;
import java.util.List;

/** Splits one line into its two sides. */
public final class PairText {
  private static final String SEPARATOR = "|||";

  private PairText() {}

  /**
   * Reads {@code source ||| target}, or else {@code source<TAB>target}, already tokenised. The
   * separator may touch words, unless another stands alone. As in fast_align, later ones are words.
   *
   * @throws InvalidPairException with the cause
   */
  public static SentencePair tokenised(String line) {
    List<String> sides = sides(line);
    return SentencePair.ofTokenised(sides.get(0), sides.get(1));
  }

  /** The same two sides as text. */
  public static List<String> sides(String line) {
    int at = loneSeparator(line);
    at = at < 0 ? line.indexOf(SEPARATOR) : at;
    int width = at < 0 ? 1 : SEPARATOR.length();
    at = at < 0 ? line.indexOf('\t') : at;
    if (at < 0) {
      throw new InvalidPairException("no separator; expected \"source ||| target\" or a tab");
    }
    return List.of(trim(line, 0, at), trim(line, at + width, line.length()));
  }

  public static boolean isBlank(String line) {
    return trim(line, 0, line.length()).isEmpty();
  }

  private static int loneSeparator(String line) {
    for (int at = line.indexOf(SEPARATOR); at >= 0; at = line.indexOf(SEPARATOR, at + 1)) {
      int end = at + SEPARATOR.length();
      if ((at == 0 || isGap(line.charAt(at - 1)))
          && (end == line.length() || isGap(line.charAt(end)))) {
        return at;
      }
    }
    return -1;
  }

  private static String trim(String line, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isGap(line.charAt(start))) {
      start++;
    }
    while (start < end && isGap(line.charAt(end - 1))) {
      end--;
    }
    return line.substring(start, end);
  }

  private static boolean isGap(char c) {
    return c == ' ' || c == '\t';
  }
}
