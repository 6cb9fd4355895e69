package dev.weft.core.internal.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.counts.LinkCollector;
import dev.weft.core.internal.counts.RandomPairs;
import dev.weft.core.internal.counts.WordPair;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectationTest {
  private final Random random = new Random(3);
  private final Counts counts = RandomPairs.counts(random, 200);

  @Test
  void vectorAndScalarKernelsGiveTheSameBits() {
    assumeTrue(Kernels.fastest() instanceof VectorKernels, "this processor has no vector unit");
    Expectation vector = new Expectation(Kernels.fastest());
    Expectation scalar = new Expectation(Kernels.scalar());
    for (int length : new int[] {130, 1, 2, 7, 14, 15, 16, 17, 31, 32, 33, 64}) {
      WordPair pair = RandomPairs.words(random, length, 1 + random.nextInt(2 * length));

      assertThat(vector.estimate(counts, pair)).isEqualTo(scalar.estimate(counts, pair));
    }
  }

  @Test
  void aResultDoesNotDependOnThePairsBefore() {
    Expectation used = new Expectation(Kernels.fastest());
    for (int round = 0; round < 40; round++) {
      WordPair pair = RandomPairs.words(random, 1 + random.nextInt(60), 1 + random.nextInt(60));

      assertThat(used.estimate(counts, pair))
          .isEqualTo(new Expectation(Kernels.fastest()).estimate(counts, pair));
    }
  }

  @ParameterizedTest
  @CsvSource({"2000,2000", "1,2000", "2000,1"})
  void theLongestPairsNeitherUnderflowNorOutgrowTheCap(int sources, int targets) {
    Estimate estimate =
        new Expectation(Kernels.fastest())
            .estimate(counts, RandomPairs.words(random, sources, targets));

    assertThat(estimate.alignment().score()).isFinite();
    assertThat(estimate.alignment().links())
        .allMatch(link -> link.probability() > 0 && link.probability() <= 1);
    assertThat(estimate.contribution().links().size())
        .isBetween(
            1,
            Math.max(
                LinkCollector.FEW_LINKS,
                LinkCollector.MAX_LINKS_PER_TOKEN * Math.min(sources, targets)));
  }

  @Test
  void estimatingChangesNoCount() {
    String before = counts.checksum();
    new Expectation(Kernels.fastest())
        .estimate(counts, new WordPair(List.of("unseen"), List.of("inédit")));

    assertThat(counts.checksum()).isEqualTo(before);
  }
}
