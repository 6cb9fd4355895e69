package dev.weft.core.internal.counts;

import java.text.Normalizer;
import java.util.Locale;

/** Maps tokens as typed to the model's words, and words to their stems. */
public final class Folding {
  private static final int STEM_LENGTH = 4;
  private static final char FIRST_ACCENT = 0x300;
  private static final char LAST_ACCENT = 0x36f;

  private Folding() {}

  /** Lower case, in Unicode's composed form. */
  public static String word(String token) {
    boolean plain = true;
    for (int at = 0; at < token.length() && plain; at++) {
      char c = token.charAt(at);
      plain = c < 'A' || (c > 'Z' && c < 0xc0) || (c >= 0xdf && c <= 0xff);
    }
    if (plain) {
      return token;
    }
    // Java lowers a dotted capital I to two characters, which would part "İyi" from "iyi".
    String lower = compose(token).replace('İ', 'i').toLowerCase(Locale.ROOT);
    return compose(lower);
  }

  /** A word's first four characters, without accents. */
  static String stem(String word) {
    String decomposed = Normalizer.normalize(word, Normalizer.Form.NFD);
    StringBuilder stem = new StringBuilder();
    int at = 0;
    for (int taken = 0; taken < STEM_LENGTH && at < decomposed.length(); ) {
      int c = decomposed.codePointAt(at);
      at += Character.charCount(c);
      if (c < FIRST_ACCENT || c > LAST_ACCENT) {
        stem.appendCodePoint(c);
        taken++;
      }
    }
    return stem.toString();
  }

  private static String compose(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
