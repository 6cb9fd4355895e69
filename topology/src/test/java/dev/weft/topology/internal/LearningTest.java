package dev.weft.topology.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.core.SentencePair;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.training.OnlineAligner;
import dev.weft.schemas.Alignment;
import dev.weft.schemas.Cause;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.Outcome;
import dev.weft.schemas.Receipt;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.Test;

class LearningTest extends RigTest {
  @Test
  void theStreamLearnsExactlyAsFileModeDoes() {
    List<SentencePair> corpus = new ArrayList<>();
    Random random = new Random(1);
    for (int pair = 0; pair < 400; pair++) {
      int noun = random.nextInt(30);
      int adjective = random.nextInt(30);
      corpus.add(
          SentencePair.ofTokenised(
              "the " + adjective + "a " + noun + "n", "le " + noun + "x " + adjective + "y"));
      rig.send("m/" + pair, corpus.get(pair).source() + " ||| " + corpus.get(pair).target());
    }
    Counts counts = new Counts();
    List<dev.weft.core.Alignment> inFile = new OnlineAligner(counts, 1).learnAll(corpus, 0);

    assertThat(rig.info("m").getChecksum()).isEqualTo(counts.checksum());
    List<Alignment> events = rig.events().stream().map(event -> event.value).toList();
    assertThat(events)
        .extracting(Alignment::getScore)
        .isEqualTo(inFile.stream().map(dev.weft.core.Alignment::score).toList());
    assertThat(events).extracting(Alignment::getModelVersion).isSorted();
  }

  @Test
  void aLonePairIsAnsweredOnceTheInputPauses() {
    for (int pair = 0; pair < 200; pair++) {
      rig.send("m/" + pair, "a ||| b");
    }
    rig.info("m");
    rig.events();

    rig.send("m/lone", "c ||| d");
    assertThat(rig.events()).isEmpty();
    rig.pause(Duration.ofMillis(20));

    assertThat(rig.events()).extracting(event -> event.key).containsExactly("m/lone");
  }

  @Test
  void theSameTextAgainIsAnsweredAndChangesNothing() {
    Receipt first = rig.ask("m/1", "the tea ||| le thé");
    ModelStatus before = rig.info("m");

    Receipt again = rig.ask("m/1", "the tea ||| le thé");

    assertThat(again.getOutcome()).isEqualTo(Outcome.unchanged);
    assertThat(again.getAlignment()).isEqualTo(first.getAlignment());
    assertThat(rig.info("m")).isEqualTo(before);
    assertThat(rig.events()).hasSize(1);
  }

  @Test
  void aCorrectionLeavesNothingOfTheOldText() {
    rig.ask("m/1", "the tea ||| la voiture");
    Receipt receipt = rig.ask("m/1", "the tea ||| le thé");
    rig.ask("other/1", "the tea ||| le thé");

    assertThat(receipt.getOutcome()).isEqualTo(Outcome.corrected);
    assertThat(receipt.getAlignment())
        .extracting(Alignment::getRevision, Alignment::getCause)
        .containsExactly(2, Cause.corrected);
    assertThat(rig.info("m").getChecksum()).isEqualTo(rig.info("other").getChecksum());
  }

  @Test
  void aNullValueTakesAPairBack() {
    rig.ask("m/1", "the tea ||| le thé");
    String before = rig.info("m").getChecksum();
    rig.ask("m/2", "the car ||| la voiture");

    assertThat(rig.ask("m/2", null).getOutcome()).isEqualTo(Outcome.deleted);
    assertThat(rig.ask("m/2", null).getOutcome()).isEqualTo(Outcome.unknown);

    assertThat(rig.info("m").getChecksum()).isEqualTo(before);
    assertThat(rig.events()).last().isEqualTo(KeyValue.pair("m/2", null));
    assertThat(rig.ask("m/2", "a ||| b").getAlignment().getRevision()).isOne();
  }
}
