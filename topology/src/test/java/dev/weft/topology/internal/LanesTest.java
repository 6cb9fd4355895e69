package dev.weft.topology.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.schemas.Action;
import dev.weft.schemas.Alignment;
import dev.weft.schemas.Cause;
import dev.weft.schemas.Chunk;
import dev.weft.schemas.Command;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.Receipt;
import dev.weft.schemas.Transfer;
import dev.weft.topology.internal.learn.TaskStores;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanesTest {
  private static final String VERIFY = "{\"action\":\"verify\"}";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1,em,window", "2,em,retain", "3,eg,retain"})
  void afterAnyHistoryTheReplicasAreEqualAndVerify(long seed, String learner, String limit) {
    Random random = new Random(seed);
    try (LaneRig rig = new LaneRig(folder, random)) {
      rig.leader().set("m", "learner", learner);
      rig.leader().set("m", "lanes", 3);
      Map<String, Alignment> topic = new HashMap<>();
      for (int step = 1; step <= 500; step++) {
        act(rig, random, limit);
        if (step % 100 == 0) {
          Receipt receipt = rig.leader().command("m", VERIFY);
          assertThat(receipt.getVerification().getSound()).as(receipt.toString()).isTrue();
          assertThat(receipt.getStatus().getLaneChecksums())
              .hasSize(3)
              .containsOnly(receipt.getVerification().getRecount());
          follow(rig, topic);
          assertThat(topic.size())
              .isBetween(
                  receipt.getStatus().getRetainedPairs() > 0 ? 1 : 0,
                  (int) receipt.getStatus().getPairs());
          if (limit.equals("window")) {
            assertThat(topic).hasSize((int) receipt.getStatus().getRetainedPairs());
          }
        }
      }
    }
  }

  @Test
  void aRefinementEndsWhenEveryLaneHasFinishedAndThenSettles() {
    try (LaneRig rig = new LaneRig(folder, new Random(4))) {
      fill(rig, 3, 150);
      rig.events();
      rig.leader().refine("m");
      assertThat(rig.leader().info("m").getRefinements()).isOne();
      assertThat(rig.lanes.subList(0, 3))
          .allSatisfy(lane -> assertThat(lane.stored("m").refinement().finished()).isOne());
      assertThat(rig.events())
          .isNotEmpty()
          .allMatch(event -> event.value.getCause() == Cause.refined);
      rig.leader().refine("m");
      assertThat(rig.events()).isEmpty();
    }
  }

  @Test
  void pairsAreNumberedInTheOrderOfArrivalAndDeletedEverywhere() {
    try (LaneRig rig = new LaneRig(folder, new Random(5))) {
      String empty = rig.leader().info("m").getChecksum();
      fill(rig, 4, 60);
      assertThat(rig.events())
          .hasSize(60)
          .allMatch(event -> event.value.getId().equals("" + event.value.getSequence()));
      assertThat(rig.lanes).allMatch(lane -> lane.stored("m").corpus().retained() > 0);
      IntStream.range(0, 60).forEach(id -> rig.leader().send("m/" + id, null));
      assertThat(rig.leader().info("m").getLaneChecksums()).hasSize(4).containsOnly(empty);
    }
  }

  @Test
  void anExportIsImportedOverOtherLanesAndADropEmptiesThemAll() {
    try (LaneRig rig = new LaneRig(folder, new Random(6))) {
      ModelStatus before = fill(rig, 4, 80);
      Transfer transfer = rig.leader().command("m", "{\"action\":\"exportModel\"}").getTransfer();
      rig.lanes.stream()
          .flatMap(lane -> lane.chunks().stream())
          .sorted(Comparator.comparingInt(Chunk::getNumber))
          .forEach(
              chunk ->
                  rig.leader().order("m", new Command(Action.upload, Map.of(), null, chunk, null)));
      ModelStatus after =
          rig.leader()
              .command(
                  "m",
                  new Command(
                      Action.importModel,
                      Map.of("replace", "true", "lanes", "2"),
                      null,
                      null,
                      transfer))
              .getStatus();
      assertThat(after.getLaneChecksums())
          .containsExactly(before.getChecksum(), before.getChecksum());
      assertThat(after.getRetainedPairs()).isEqualTo(80);
      assertThat(rig.leader().command("m", VERIFY).getVerification().getSound()).isTrue();
      assertThat(rig.lanes.get(3).stored("m").exists()).isFalse();

      rig.leader().command("m", "{\"action\":\"drop\"}");
      assertThat(rig.lanes)
          .allMatch(
              lane -> !lane.stored("m").exists() && lane.contents(TaskStores.CORPUS).isEmpty());
    }
  }

  @Test
  void lanesAreRefusedWhereTheyCannotWork() {
    try (LaneRig rig = new LaneRig(folder, new Random(7))) {
      assertThat(rig.leader().set("m", "lanes", 5).getCause()).contains("this service has 4");
      fill(rig, 2, 5);
      assertThat(rig.leader().set("m", "lanes", 3).getCause()).contains("import it with --lanes");
      assertThat(rig.leader().set("m", "refiner", "H^2").getCause()).contains("default refiner");
      assertThat(rig.leader().set("m", "learner", "eg").getCause()).contains("has pairs");
    }
  }

  private static ModelStatus fill(LaneRig rig, int lanes, int pairs) {
    rig.leader().set("m", "lanes", lanes);
    for (int id = 0; id < pairs; id++) {
      rig.leader().send("m/" + id, RigTest.phrase(new Random(id * 7919L)));
    }
    return rig.leader().info("m");
  }

  private static void act(LaneRig rig, Random random, String limit) {
    int choice = random.nextInt(200);
    String key = "m/" + random.nextInt(200);
    if (choice < 130) {
      rig.leader().send(key, RigTest.phrase(random));
    } else if (choice < 150) {
      rig.leader().send(key, null);
    } else if (choice < 154) {
      rig.leader().order("m", "{\"action\":\"refine\"}");
    } else if (choice < 157) {
      rig.lanes.get(random.nextInt(3)).restart();
    } else if (choice < 159) {
      rig.leader()
          .order(
              "m",
              "{\"action\":\"set\",\"dictionary\":[{\"source\":\""
                  + random.nextInt(20)
                  + "n\",\"target\":\"le\"}]}");
    } else if (choice < 161) {
      rig.leader()
          .order(
              "m",
              "{\"action\":\"set\",\"options\":{\""
                  + limit
                  + "\":"
                  + random.nextInt(30, 200)
                  + "}}");
    } else {
      rig.work(random.nextInt(30));
    }
  }

  private static void follow(LaneRig rig, Map<String, Alignment> topic) {
    for (KeyValue<String, Alignment> event : rig.events()) {
      Alignment last =
          event.value == null ? topic.remove(event.key) : topic.put(event.key, event.value);
      if (event.value != null) {
        assertThat(event.value.getRevision()).isEqualTo(last == null ? 1 : last.getRevision() + 1);
        assertThat(event.value.getModelVersion())
            .isGreaterThan(last == null ? 0 : last.getModelVersion());
      }
    }
  }
}
