package dev.weft.topology.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.schemas.Action;
import dev.weft.schemas.Chunk;
import dev.weft.schemas.Command;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.Outcome;
import dev.weft.schemas.Receipt;
import dev.weft.schemas.Transfer;
import dev.weft.topology.internal.learn.TaskStores;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MovingTest extends RigTest {
  @ParameterizedTest
  @ValueSource(strings = {"em", "eg"})
  void anExportImportsAsTheSameModelThoughTheServiceRestartsMeanwhile(String learner) {
    rig.command(
        "m",
        "{\"action\":\"set\",\"options\":{\"retain\":2500,\"learner\":\""
            + learner
            + "\"},\"dictionary\":[{\"source\":\"a b\",\"target\":\"c\"}]}");
    sendPhrases("m", 0, 3000);
    sendPhrases("copy", 5000, 6500);
    Receipt exported = rig.command("m", "{\"action\":\"exportModel\"}");
    upload("copy", rig.chunks());
    rig.events();

    rig.order("copy", importing(exported.getTransfer(), true));
    rig.send("copy/7000", "a ||| b");
    rig.send("copy/7000", null);
    rig.restart();

    ModelStatus copy = rig.info("copy");
    assertThat(copy.getChecksum()).isEqualTo(exported.getStatus().getChecksum());
    assertThat(copy.getSettings()).isEqualTo(exported.getStatus().getSettings());
    assertThat(copy.getDictionaryEntries()).isOne();
    assertThat(rig.events().stream().map(event -> event.value != null).toList())
        .isEqualTo(
            Stream.of(
                    Collections.nCopies(1500, false),
                    Collections.nCopies(2501, true),
                    List.of(false))
                .flatMap(List::stream)
                .toList());
    assertThat(rig.ask("copy/0", phrase(new Random(0))).getOutcome()).isEqualTo(Outcome.unchanged);
    rig.ask("m/7000", "a ||| b");
    assertThat(copy.getWeightsChecksum()).isEqualTo(rig.info("m").getWeightsChecksum());
  }

  @Test
  void anImportThatIsIncompleteOrUnwantedChangesNothing() {
    sendPhrases("m", 0, 20);
    Transfer transfer = rig.command("m", "{\"action\":\"exportModel\"}").getTransfer();
    List<Chunk> chunks = rig.chunks();
    ModelStatus before = rig.info("m");

    upload("m", chunks.subList(0, 3));
    assertThat(rig.command("m", importing(transfer, true)).getCause()).contains("incomplete");
    upload("m", chunks);
    assertThat(rig.command("m", importing(transfer, false)).getCause()).contains("--replace");
    Chunk garbage = new Chunk("t", 0, ByteBuffer.wrap("Pgarbage".getBytes(UTF_8)));
    assertThat(
            rig.command(
                    "m", Command.newBuilder().setAction(Action.upload).setChunk(garbage).build())
                .getOutcome())
        .isEqualTo(Outcome.rejected);

    assertThat(rig.info("m")).isEqualTo(before);
  }

  @Test
  void aDropLeavesOnlyTheVersion() {
    rig.command(
        "m",
        "{\"action\":\"set\",\"options\":{\"retain\":1000,\"learner\":\"eg\"},\"dictionary\":[{\"source\":\"a\",\"target\":\"b\"}]}");
    sendPhrases("m", 0, 2500);
    long version = rig.info("m").getModelVersion();
    rig.events();

    assertThat(rig.command("m", "{\"action\":\"drop\"}").getStatus().getExists()).isFalse();

    assertThat(rig.events()).hasSize(2500).allMatch(event -> event.value == null);
    assertThat(rig.contents(TaskStores.CORPUS)).isEmpty();
    assertThat(rig.contents(TaskStores.PARAMETERS)).hasSize(1);
    assertThat(rig.command("m", "{\"action\":\"drop\"}").getCause())
        .isEqualTo("there is no model m");
    assertThat(rig.ask("m/1", "a ||| b").getAlignment().getModelVersion()).isGreaterThan(version);
  }

  private void upload(String model, List<Chunk> chunks) {
    for (Chunk chunk : chunks) {
      assertThat(
              rig.command(
                      model, Command.newBuilder().setAction(Action.upload).setChunk(chunk).build())
                  .getCause())
          .isNull();
    }
  }

  private static Command importing(Transfer transfer, boolean replace) {
    return Command.newBuilder()
        .setAction(Action.importModel)
        .setTransfer(transfer)
        .setOptions(Map.of("replace", Boolean.toString(replace)))
        .build();
  }
}
