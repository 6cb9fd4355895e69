package dev.weft.core;

import java.util.Locale;

/** A sentence and its translation, within the limits below. */
public record SentencePair(Sentence source, Sentence target) {
  /** The most tokens that a side may have. */
  public static final int MAX_TOKENS = 2000;

  /** The most bytes that a side's text may take in UTF-8. */
  public static final int MAX_BYTES = 100_000;

  /**
   * Checks both sides.
   *
   * @throws InvalidPairException if a side has no token, is past a limit or is not valid Unicode
   */
  public SentencePair {
    check(source, "source");
    check(target, "target");
  }

  /** A pair of texts in which spaces and tabs divide the tokens. */
  public static SentencePair ofTokenised(String source, String target) {
    return new SentencePair(Sentence.ofTokenised(source), Sentence.ofTokenised(target));
  }

  private static void check(Sentence sentence, String side) {
    if (sentence.size() == 0) {
      throw new InvalidPairException("the " + side + " is empty");
    }
    checkLimit(side, sentence.size(), MAX_TOKENS, "tokens");
    checkLimit(side, utf8Length(sentence.text(), side), MAX_BYTES, "bytes");
  }

  private static void checkLimit(String side, long size, int limit, String unit) {
    if (size > limit) {
      throw new InvalidPairException(
          String.format(Locale.ROOT, "the %s has %d %s; the limit is %d", side, size, unit, limit));
    }
  }

  private static long utf8Length(String text, String side) {
    long bytes = 0;
    int at = 0;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
        throw new InvalidPairException("the " + side + " holds half of a surrogate pair");
      }
      bytes += c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
      at += Character.charCount(c);
    }
    return bytes;
  }
}
