package dev.weft.core.internal.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.counts.Habits;
import dev.weft.core.internal.counts.RandomPairs;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FertilityTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 9})
  void eachMessageEqualsTheSumOverAllSetsOfOtherLinks(int tokens) {
    Random random = new Random(tokens);
    Counts counts = RandomPairs.counts(random, 40);
    SentenceView given =
        new SentenceView(counts.source(), RandomPairs.words(random, 1, 1).source());
    Lattice lattice = new Lattice();
    lattice.reset(1, tokens + 1);
    float[] chances = new float[tokens + 1];
    for (int token = 0; token <= tokens; token++) {
      chances[token] = token == tokens ? 0 : random.nextFloat(0.05f, 1);
      lattice.posterior[lattice.cell(0, token)] = chances[token];
      lattice.emit[lattice.cell(0, token)] = 1;
    }

    new Fertility(Kernels.fastest()).weigh(lattice, given);

    for (int token = 0; token <= tokens; token++) {
      assertThat((double) lattice.emit[lattice.cell(0, token)])
          .isCloseTo(message(given, chances, token), withinPercentage(0.01));
    }
  }

  private static double message(SentenceView given, float[] chances, int token) {
    double with = 0;
    double without = 0;
    for (int set = 0; set < 1 << chances.length; set++) {
      double chance = (set >> token & 1) == 0 ? 1 : 0;
      for (int other = 0; other < chances.length; other++) {
        chance *=
            other == token ? 1 : (set >> other & 1) == 1 ? chances[other] : 1 - chances[other];
      }
      int links = Math.min(Habits.MAX_FERTILITY, Integer.bitCount(set));
      without += chance * fertility(given, links);
      with +=
          chance
              * (links < Habits.MAX_FERTILITY
                  ? fertility(given, links + 1)
                  : 0.3 * fertility(given, links));
    }
    return with / without;
  }

  private static double fertility(SentenceView given, int links) {
    IntToDoubleFunction language =
        count ->
            Math.exp(-Math.abs(count - 1))
                + (double) given.side().habits().fertility(count) / Counts.ONE;
    double total = IntStream.rangeClosed(0, Habits.MAX_FERTILITY).mapToDouble(language).sum();
    double own = (double) given.word(0).habits().fertility(links) / Counts.ONE;
    return own + Priors.FERTILITY * language.applyAsDouble(links) / total + 1e-4;
  }
}
