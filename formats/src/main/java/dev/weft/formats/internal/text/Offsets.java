package dev.weft.formats.internal.text;

import dev.weft.core.Sentence;

/** Tokens' offsets as users get them: in code points, which every language can index by. */
public final class Offsets {
  private Offsets() {}

  /** Each token's start and exclusive end, one after the other. */
  public static int[] of(Sentence sentence) {
    int[] offsets = new int[2 * sentence.size()];
    for (int at = 0, unit = 0, point = 0; at < offsets.length; at++) {
      int next = at % 2 == 0 ? sentence.start(at / 2) : sentence.end(at / 2);
      point += sentence.text().codePointCount(unit, next);
      offsets[at] = point;
      unit = next;
    }
    return offsets;
  }
}
