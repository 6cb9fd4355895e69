package dev.weft.topology.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.schemas.Outcome;
import dev.weft.store.internal.state.StoredModel;
import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ManyModelsTest extends RigTest {
  @Test
  void idleModelsLeaveMemoryAndComeBackWhole() {
    sendPhrases("first", 0, 40);
    String checksum = rig.info("first").getChecksum();
    rig.modelBytes = rig.live.bytes() * 10;
    rig.restart();
    rig.info("first");
    assertThat(rig.live.read("first", StoredModel::name)).isPresent();
    for (int model = 0; model < 20; model++) {
      sendPhrases("m" + model, 0, 40);
      assertThat(rig.live.bytes()).isLessThanOrEqualTo(rig.modelBytes);
    }
    assertThat(rig.live.read("first", StoredModel::name)).isEmpty();
    assertThat(rig.live.read("m19", StoredModel::name)).isPresent();
    assertThat(rig.info("first").getChecksum()).isEqualTo(checksum);
  }

  @Test
  void pastTheLimitANewNameIsRefusedUntilAModelIsDropped() {
    for (int model = 0; model < Rig.MAX_MODELS; model++) {
      rig.send("m" + model + "/1", "a ||| b");
    }
    rig.info("m0");
    rig.restart();
    assertThat(rig.ask("late/1", "a ||| b").getCause()).contains("limit of " + Rig.MAX_MODELS);
    assertThat(rig.set("late", "window", 5).getOutcome()).isEqualTo(Outcome.rejected);
    assertThat(rig.rejected()).hasSize(2);
    assertThat(rig.ask("m3/2", "c ||| d").getOutcome()).isEqualTo(Outcome.learned);
    rig.command("m3", "{\"action\":\"drop\"}");
    assertThat(rig.ask("late/1", "a ||| b").getOutcome()).isEqualTo(Outcome.learned);
  }

  @Test
  void aLoneModelLearnsItsFloodAsItComes() {
    rig.pace.noteUnread(1_000_000);
    for (int id = 0; id < 3000; id++) {
      rig.send("huge/" + id, phrase(new Random(id)));
    }
    assertThat(rig.stored("huge").corpus().retained()).isGreaterThan(2700);
  }

  @Test
  void aFloodIsSetAsideSoThatASmallModelIsAnsweredFirst() {
    rig.ask("small/0", "a ||| b");
    rig.pace.noteUnread(1_000_000);
    for (int id = 0; id < 3000; id++) {
      rig.send("huge/" + id, phrase(new Random(id)));
    }
    assertThat(rig.ask("small/1", "a ||| b").getOutcome()).isEqualTo(Outcome.learned);
    assertThat(rig.live.waiting()).isPositive();
    assertThat(rig.stored("huge").corpus().retained()).isLessThan(3000);

    rig.restart();
    assertThat(rig.info("huge").getPairs()).isEqualTo(3000);
    assertThat(rig.events().stream().map(event -> event.key).filter(key -> key.startsWith("huge")))
        .containsExactlyElementsOf(IntStream.range(0, 3000).mapToObj(id -> "huge/" + id).toList());
  }

  @Test
  void aSmallModelIsRefinedWhileALargeOneStillIs() {
    sendPhrases("large", 0, 4000);
    sendPhrases("small", 0, 20);
    rig.order("large", "{\"action\":\"refine\"}");
    rig.order("small", "{\"action\":\"refine\"}");
    while (rig.stored("small").refinement().finished() == 0) {
      rig.pause(Duration.ofMillis(300));
    }
    assertThat(rig.stored("large").refinement().isRunning()).isTrue();
  }
}
