package dev.weft.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.core.internal.counts.RandomPairs;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordAlignerTest {
  private static final List<String> COLOURS = List.of("red rouge", "blue bleu", "black noir");
  private static final List<String> THINGS = List.of("cat chat", "book livre", "bag sac");

  @Test
  void learnsWordsWellEnoughToCrossThem() {
    WordAligner aligner = taught();

    assertThat(aligner.align(SentencePair.ofTokenised("the BLUE cat", "le chat bleu")).toPharaoh())
        .isEqualTo("0-0 1-2 2-1");
    assertThat(aligner.pairs()).isEqualTo(60);
  }

  @Test
  void scoresATranslationAboveAMismatch() {
    WordAligner aligner = taught();

    assertThat(aligner.align(SentencePair.ofTokenised("the book", "le livre")).score())
        .isGreaterThan(aligner.align(SentencePair.ofTokenised("the book", "le sac")).score());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void anyNumberOfThreadsGivesTheSameAlignments(int sweeps) {
    Random random = new Random(1);
    List<SentencePair> corpus =
        Stream.generate(
                () -> RandomPairs.words(random, 1 + random.nextInt(30), 1 + random.nextInt(30)))
            .limit(1500)
            .map(
                words ->
                    new SentencePair(
                        Sentence.ofTokens(words.source()), Sentence.ofTokens(words.target())))
            .toList();
    WordAligner several = WordAligner.create(3);

    assertThat(several.learnAll(corpus, sweeps))
        .isEqualTo(WordAligner.create(1).learnAll(corpus, sweeps));
    assertThat(several.pairs()).isEqualTo(corpus.size());
  }

  @Test
  void sweepsMendAPairThatCameTooEarly() {
    List<SentencePair> corpus = new ArrayList<>(lessons());
    corpus.add(0, SentencePair.ofTokenised("the red bag", "le sac rouge"));

    assertThat(WordAligner.create().learnAll(corpus, 0).get(0).toPharaoh())
        .isEqualTo("0-0 1-1 2-2");
    assertThat(WordAligner.create().learnAll(corpus).get(0).toPharaoh()).isEqualTo("0-0 1-2 2-1");
  }

  @Test
  void refusesAPairPastALimitWithTheCause() {
    assertThatThrownBy(() -> SentencePair.ofTokenised("a ".repeat(2001), "b"))
        .hasMessage("the source has 2001 tokens; the limit is 2000");
    assertThatThrownBy(() -> SentencePair.ofTokenised("a", "é".repeat(50_001)))
        .hasMessage("the target has 100002 bytes; the limit is 100000");
    assertThatThrownBy(() -> SentencePair.ofTokenised(" \t", "b"))
        .hasMessage("the source is empty");
    assertThatThrownBy(() -> SentencePair.ofTokenised("\ud83d", "b"))
        .hasMessageContaining("surrogate");
  }

  private static WordAligner taught() {
    WordAligner aligner = WordAligner.create();
    lessons().forEach(aligner::learn);
    return aligner;
  }

  private static List<SentencePair> lessons() {
    List<SentencePair> lessons = new ArrayList<>();
    for (int round = 0; round < 10; round++) {
      COLOURS.forEach(words -> lessons.add(lesson("", "", words)));
      THINGS.forEach(words -> lessons.add(lesson("the ", "le ", words)));
    }
    return lessons;
  }

  private static SentencePair lesson(String english, String french, String words) {
    String[] both = words.split(" ", 2);
    return SentencePair.ofTokenised(english + both[0], french + both[1]);
  }
}
