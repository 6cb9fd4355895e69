package dev.weft.core.internal.counts;

import static dev.weft.core.internal.counts.Counts.ONE;
import static dev.weft.core.internal.counts.Habits.MAX_FERTILITY;

import java.util.Arrays;

/**
 * Counts what one sentence's expected links say about its words' {@link Habits}. The arithmetic is
 * all in integers, and the sign is applied last, so subtraction undoes addition exactly.
 */
final class HabitCounter {
  private HabitCounter() {}

  /** In {@code links}, the source positions are those of {@code words}. */
  static void count(Side side, Word[] words, ExpectedLinks links, int sign, long shards) {
    long[] fertility = new long[MAX_FERTILITY + 1];
    int index = 0;
    for (int position = 0; position < words.length; position++) {
      Arrays.fill(fertility, 0);
      fertility[0] = ONE;
      long unlinked = ONE;
      for (; index < links.size() && links.source(index) == position; index++) {
        unlinked -= links.weight(index);
        include(fertility, Math.min(ONE, links.weight(index)));
      }
      Word word = words[position];
      if (word.isIn(shards)) {
        side.addSeen(word, sign);
        side.addHabit(word, Habits.UNLINKED_SLOT, sign * Math.max(0, unlinked));
        for (int count = 0; count <= MAX_FERTILITY; count++) {
          side.addHabit(word, Habits.fertilitySlot(count), sign * fertility[count]);
        }
      }
    }
  }

  /**
   * Counts a jump for every two links on neighbouring words of the other sentence. In {@code
   * links}, the target positions are those of {@code words}.
   */
  static void countJumps(Side side, Word[] words, ExpectedLinks links, int sign, long shards) {
    int firstNext = 0;
    for (int index = 0; index < links.size(); index++) {
      int neighbour = links.source(index) + 1;
      while (firstNext < links.size() && links.source(firstNext) < neighbour) {
        firstNext++;
      }
      int from = links.target(index);
      if (!words[from].isIn(shards)) {
        continue;
      }
      for (int next = firstNext; next < links.size() && links.source(next) == neighbour; next++) {
        long weight = times(Math.min(ONE, links.weight(index)), Math.min(ONE, links.weight(next)));
        side.addHabit(words[from], Habits.jumpSlot(links.target(next) - from), sign * weight);
      }
    }
  }

  /** Folds one more link into a distribution over the number of links, keeping its sum. */
  private static void include(long[] fertility, long weight) {
    for (int count = MAX_FERTILITY - 1; count >= 0; count--) {
      long moved = times(fertility[count], weight);
      fertility[count] -= moved;
      fertility[count + 1] += moved;
    }
  }

  private static long times(long a, long b) {
    return (a * b + ONE / 2) >> Counts.FRACTION_BITS;
  }
}
