package dev.weft.core.internal.recipe;

import dev.weft.core.internal.bitext.Bitext;
import dev.weft.core.internal.counts.WordPair;
import java.util.Locale;

/** Which side's tokens each get at most one link: forward, the target's. */
public enum Direction {
  FORWARD,
  REVERSE;

  /** Takes pairs whose source is given. */
  public Bitext view(Bitext corpus) {
    return this == FORWARD ? corpus : corpus.reversed();
  }

  public WordPair view(WordPair pair) {
    return this == FORWARD ? pair : pair.reversed();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
