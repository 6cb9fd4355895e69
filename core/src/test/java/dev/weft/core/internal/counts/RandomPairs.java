package dev.weft.core.internal.counts;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded pairs over a small vocabulary, in which words share stems and repeat. */
public final class RandomPairs {
  private RandomPairs() {}

  public static WordPair words(Random random, int sources, int targets) {
    return new WordPair(sentence(random, sources), sentence(random, targets));
  }

  public static Contribution contribution(Random random) {
    WordPair words = words(random, 1 + random.nextInt(14), 1 + random.nextInt(14));
    int targets = words.target().size();
    long[] links =
        IntStream.range(0, words.cells())
            .filter(cell -> random.nextInt(targets) == 0)
            .mapToLong(
                cell ->
                    ExpectedLinks.pack(
                        cell / targets, cell % targets, 1 + random.nextInt(Counts.ONE)))
            .toArray();
    return new Contribution(words, new ExpectedLinks(links));
  }

  public static Counts counts(Random random, int pairs) {
    Counts counts = new Counts();
    Stream.generate(() -> contribution(random)).limit(pairs).forEach(counts::add);
    return counts;
  }

  private static List<String> sentence(Random random, int length) {
    return Stream.generate(() -> "wor" + random.nextInt(6) + random.nextInt(5))
        .limit(length)
        .toList();
  }
}
