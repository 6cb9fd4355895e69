package dev.weft.formats.internal;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import dev.weft.core.Sentence;
import dev.weft.core.SentencePair;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Divides raw text at Unicode's word boundaries, with ICU's dictionaries for unspaced scripts. */
public final class Tokeniser {
  private static final ThreadLocal<BreakIterator> WORDS =
      ThreadLocal.withInitial(() -> BreakIterator.getWordInstance(ULocale.ROOT));

  private Tokeniser() {}

  /** Spaces and invisible characters between words belong to no token. */
  public static Sentence tokenise(String text) {
    if (text.length() > SentencePair.MAX_BYTES) {
      // No pair can hold it, so dictionary look-ups would be wasted.
      return Sentence.ofBounds(text, new int[] {0, text.length()});
    }
    BreakIterator words = WORDS.get();
    words.setText(text);
    IntArrayList bounds = new IntArrayList();
    for (int start = words.first(), end = words.next();
        end != BreakIterator.DONE;
        start = end, end = words.next()) {
      if (!text.substring(start, end).codePoints().allMatch(Tokeniser::isInvisible)) {
        bounds.add(start);
        bounds.add(end);
      }
    }
    return Sentence.ofBounds(text, bounds.toIntArray());
  }

  private static boolean isInvisible(int c) {
    return UCharacter.isUWhiteSpace(c)
        || UCharacter.hasBinaryProperty(c, UProperty.DEFAULT_IGNORABLE_CODE_POINT);
  }
}
