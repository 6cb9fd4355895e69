package dev.weft.core.internal.counts;

import dev.weft.core.InvalidPairException;
import dev.weft.core.SentencePair;

/**
 * Two words or phrases that a user says translate each other. It counts as links between their
 * words, and says nothing of frequency or order.
 *
 * @param weight the links that it counts as, in units of {@link Counts#ONE}
 */
public record DictionaryEntry(WordPair words, int weight) {
  public static final int MAX_TOKENS = 32;
  public static final int MAX_WEIGHT = 10_000;

  /**
   * An entry whose weight is a multiple of the usual one.
   *
   * @throws InvalidPairException with the cause
   */
  public static DictionaryEntry of(SentencePair phrases, double weight) {
    if (!(weight > 0 && weight <= MAX_WEIGHT)) {
      throw new InvalidPairException("the weight must be above 0 and at most " + MAX_WEIGHT);
    }
    return new DictionaryEntry(WordPair.of(phrases), (int) Math.ceil(weight * Counts.TAUGHT));
  }

  public DictionaryEntry {
    if (Math.max(words.source().size(), words.target().size()) > MAX_TOKENS) {
      throw new InvalidPairException("a dictionary's phrase may have " + MAX_TOKENS + " tokens");
    }
  }

  /** Which word of a phrase goes with which is unknown, so every two share the weight. */
  long weightOfEachLink() {
    return weight / Math.max(words.source().size(), words.target().size());
  }
}
