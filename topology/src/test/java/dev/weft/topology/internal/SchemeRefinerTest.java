package dev.weft.topology.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.schemas.Alignment;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemeRefinerTest extends RigTest {
  private static final String EARLY = "the 3a 4n ||| le 4x 3y";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "H^2 3^3 4^3",
        "H^2 4^2 6^2",
        "dice+c",
        "cr2^5 batch=10",
        "1^2 H^2 sparsity=smooth-l0",
        "1^2 H^2 sparsity=l0",
        "H^2 3n^2 4n^2",
        "H^2 3^2 exact=true exact-training=true"
      })
  void aSchemesLinksArePublishedAndCounted(String recipe) {
    assertThat(links(rig.ask("m/early", EARLY).getAlignment())).isNotEqualTo("0-0 1-2 2-1");
    sendPhrases("m", 0, 400);
    String before = rig.set("m", "refiner", recipe).getStatus().getChecksum();
    rig.events();
    rig.refine("m");
    Alignment revised = rig.events().get(0).value;
    assertThat(revised.getId() + " " + revised.getCause() + " " + links(revised))
        .isEqualTo("early refined 0-0 1-2 2-1");
    assertThat(rig.info("m").getChecksum()).isEqualTo(recount("m")).isNotEqualTo(before);
    rig.refine("m");
    assertThat(rig.events()).isEmpty();
  }

  @Test
  void pairsThatChangedMeanwhileAndGivenLinksAreLeftAlone() {
    rig.ask("m/corrected", EARLY);
    rig.ask("m/deleted", EARLY);
    rig.ask("m/given", "{\"source\":\"the 3a 4n\",\"target\":\"le 4x 3y\",\"links\":\"0-2\"}");
    start("m");
    rig.ask("m/corrected", "entirely new words here ||| tout autres mots");
    rig.ask("m/deleted", null);
    rig.events();
    finish("m");
    assertThat(rig.events()).noneMatch(event -> event.key.matches("m/[a-z]+"));
    assertThat(rig.info("m").getChecksum()).isEqualTo(recount("m"));
  }

  @Test
  void aRestartBeginsItAgainAndEndsAsIfUndisturbed() {
    start("calm");
    finish("calm");
    start("m");
    rig.restart();
    finish("m");
    assertThat(rig.info("m").getChecksum()).isEqualTo(rig.info("calm").getChecksum());
  }

  @Test
  void aDroppedModelGivesItsTurnToTheNext() {
    start("first");
    rig.command("first", "{\"action\":\"drop\"}");
    start("second");
    finish("second");
    assertThat(rig.info("first").getExists()).isFalse();
  }

  @Test
  void aJobPastTheBudgetIsGivenUpWithItsCause() {
    String words =
        IntStream.range(0, 2000).mapToObj(word -> "w" + word).collect(Collectors.joining(" "));
    rig.ask("m/1", words + " ||| " + words);
    String checksum = rig.set("m", "refiner", "1^2").getStatus().getChecksum();
    rig.refine("m");
    assertThat(rig.info("m").getRefinementProblem()).contains("budget of 64 MB");
    assertThat(rig.info("m").getChecksum()).isEqualTo(checksum);
    rig.set("m", "refiner", "default");
    finishAfterAsking("m");
    assertThat(rig.info("m").getRefinementProblem()).isNull();
  }

  @Test
  void aSenselessSchemeIsRefused() {
    assertThat(rig.set("m", "refiner", "4^3 H^2").getCause()).contains("must come first");
  }

  /** Leaves a refinement with its pairs copied, and the counts still to copy. */
  private void start(String model) {
    sendPhrases(model, 0, 400);
    rig.set(model, "refiner", "H^2 4^2");
    rig.pause(Duration.ofSeconds(2));
    rig.command(model, "{\"action\":\"refine\"}");
    IntStream.range(0, 10).forEach(turn -> rig.pause(Duration.ofMillis(300)));
    assertThat(rig.info(model).getRefining().getDone()).isGreaterThanOrEqualTo(400);
  }

  private void finishAfterAsking(String model) {
    rig.command(model, "{\"action\":\"refine\"}");
    finish(model);
  }

  private void finish(String model) {
    while (rig.info(model).getRefining() != null) {
      rig.pause(Duration.ofMillis(300));
    }
    assertThat(rig.info(model).getRefinements()).isOne();
  }
}
