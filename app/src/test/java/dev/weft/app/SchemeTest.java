package dev.weft.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.core.Alignment;
import dev.weft.core.Link;
import dev.weft.core.internal.symmetry.Heuristic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemeTest {
  @TempDir Path folder;

  @Test
  void reportsARisingObjectiveAndGivesTheSameLinksOnAnyThreads() {
    Call call =
        Call.of("align", TestFiles.EXAMPLES, "--scheme", "cr2^4", "--batch", 20, "--threads", 2);

    assertThat(call.lines()).hasSize(401).anyMatch(line -> line.startsWith("0-0 1-1 2-2"));
    assertThat(
            call.err()
                .lines()
                .filter(line -> line.startsWith("forward pass"))
                .map(line -> Double.valueOf(line.replaceAll(".* ", "")))
                .toList())
        .hasSize(5)
        .isSorted();
    assertThat(
            Call.of("align", TestFiles.EXAMPLES, "--scheme", "cr2^4", "--batch", 20, "--threads", 1)
                .out())
        .isEqualTo(call.out());
  }

  @Test
  void aDirectionLinksEachOfOneSidesWordsAtMostOnce() {
    String pairs = "a ||| x y z\n\nb ||| u v w\n";

    assertThat(
            Call.withInput(pairs, "align", "-", "--scheme", "cr1^3", "--direction", "forward")
                .lines())
        .containsExactly("0-0 0-1 0-2", "", "0-0 0-1 0-2");
    assertThat(
            Call.withInput(pairs, "align", "-", "--scheme", "cr1^3", "--direction", "reverse")
                .out())
        .doesNotContain(" ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--scheme=cr3",
        "--scheme=cr2^0",
        "--step=1",
        "--scheme=cr2 --lambda=0",
        "--scheme=cr2 --sweeps=1",
        "--scheme=3",
        "--scheme=H,1",
        "--scheme=1,4,6",
        "--scheme=dice,1",
        "--scheme=dice^2",
        "--scheme=1 --exact",
        "--scheme=1 --counts=pegging",
        "--scheme=H --sparsity=l0 --l0-rounds=1",
        "--scheme=1 --direction=forward --symmetrise=union",
        "--scheme=dice --dictionary=d",
        "--tune=gold"
      })
  void aSenselessCallIsRefused(String options) {
    assertThat(
            Call.of(Stream.concat(Stream.of("align", "-"), Stream.of(options.split(" "))).toArray())
                .status())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "REFINED")
  void aHeuristicGivesWhatAtoolsGives(Heuristic heuristic) throws IOException {
    assertThat(Call.of("symmetrise", heuristic, links("forward"), links("reverse")).lines())
        .isEqualTo(Files.readAllLines(links(heuristic.toString())));
  }

  @Test
  void anUnknownHeuristicIsToldTheKnownOnes() {
    Call call = Call.of("symmetrise", "both", "forward", "reverse");

    assertThat(call.status()).isEqualTo(2);
    assertThat(call.err()).contains("'both' is not one of intersect, union, refined, grow-diag,");
  }

  @Test
  void theRefinedMethodGrowsLinesButNoCorners() {
    List<Link> forward = List.of(new Link(0, 0, 1), new Link(0, 1, 1), new Link(3, 3, 1));
    List<Link> reverse = List.of(new Link(0, 0, 1), new Link(1, 0, 1), new Link(1, 1, 1));

    assertThat(new Alignment(Heuristic.REFINED.join(forward, reverse), 0).toPharaoh())
        .isEqualTo("0-0 0-1 3-3");
  }

  @Test
  void filesOfUnequalLengthAreNamed() throws IOException {
    assertThat(
            Call.withInput(
                    "0-0\n0-0\n",
                    "symmetrise",
                    "union",
                    "-",
                    Files.writeString(folder.resolve("r"), "0-1\n"))
                .failure())
        .contains("r: ends after line 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dice+c",
        "cr2^2",
        "1^2 2^2",
        "1^2 H^2 3^2 4^2 6^2",
        "1^2 2 3n 5^2",
        "1^2 H^2 direction=reverse"
      })
  void aSavedSchemeGivesItsLinksAgainAndALineForUnseenWords(String scheme) {
    Path model = folder.resolve("model");
    List<String> links =
        Call.of("align", TestFiles.EXAMPLES, "--scheme", scheme, "--save", model).lines();
    assertThat(Call.of("align", TestFiles.EXAMPLES, "--load", model).lines()).isEqualTo(links);
    assertThat(
            Call.withInput(
                    "zorp quux ||| blick frob\n\nthe cat zorps ||| le chat blique\n",
                    "align",
                    "-",
                    "--load",
                    model,
                    "--frozen")
                .lines())
        .hasSize(3)
        .last()
        .asString()
        .contains("1-1");
    assertThat(Call.of("lexicon", "cat", "--load", model).out()).startsWith("cat\tchat");
    assertThat(Call.of("align", "-", "--load", model, "--sweeps", 1).status()).isEqualTo(2);
  }

  @Test
  void classesThatWereWrittenTrainAsTheAutomaticOnesDo() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("s"), Call.of("classes", TestFiles.EXAMPLES, "--classes", 5).out());
    Path target =
        Files.writeString(
            folder.resolve("t"),
            Call.of("classes", TestFiles.EXAMPLES, "--classes", 5, "--side", "target").out());
    assertThat(Files.readAllLines(source))
        .allMatch(line -> line.matches("\\S+\t\\d"))
        .anyMatch(line -> line.startsWith("The\t"));
    assertThat(
            Call.of(
                "align",
                TestFiles.EXAMPLES,
                "--scheme",
                "1 H^2 4^2",
                "--source-classes",
                source,
                "--target-classes",
                target))
        .isEqualTo(Call.of("align", TestFiles.EXAMPLES, "--scheme", "1 H^2 4^2", "--classes", 5));
    assertThat(
            Call.of(
                    "align",
                    TestFiles.EXAMPLES,
                    "--scheme",
                    "H",
                    "--source-classes",
                    Files.writeString(source, "a\t1\nb\n"))
                .failure())
        .contains("s: line 2");
  }

  @Test
  void tuningEndsWithTheLowestErrorThatItSaw() throws IOException {
    Path gold =
        Files.write(
            folder.resolve("gold"), Call.of("align", TestFiles.EXAMPLES).lines().subList(300, 401));
    Call tuned = Call.of("align", TestFiles.EXAMPLES, "--scheme", "1^2 H^2", "--tune", gold);
    List<Double> tried =
        tuned
            .err()
            .lines()
            .filter(line -> line.startsWith("tuning"))
            .map(line -> Double.valueOf(line.split(" ", -1)[2]))
            .toList();
    assertThat(tried).hasSizeGreaterThan(3);
    assertThat(Call.withInput(tuned.out(), "eval", gold, "-").lines().get(3))
        .endsWith(String.format(Locale.ROOT, " %.2f", Collections.min(tried)));
  }

  @Test
  void exactSaysOfEachPairWhetherItIsProven() throws IOException {
    Path report = folder.resolve("report");
    Call call =
        Call.of(
            "align",
            TestFiles.EXAMPLES,
            "--scheme",
            "1^2 H^2 3^2",
            "--direction",
            "forward",
            "--exact",
            "--exact-seconds",
            60,
            "--exact-report",
            report);
    assertThat(call.err()).contains("401 of 401 pairs proven optimal");
    assertThat(Files.readAllLines(report))
        .hasSize(402)
        .last()
        .asString()
        .startsWith("401\tforward\ttrue\t");
  }

  @Test
  void theIntegerProgramReportsABoundOrRefusesALargeCorpus() {
    Call call =
        Call.withInput(
            "a b ||| x y\na c ||| x z\nb c ||| y z\n",
            "align",
            "-",
            "--scheme",
            "1^2",
            "--sparsity",
            "l0",
            "--l0-rounds",
            2);
    assertThat(call.lines()).hasSize(3);
    assertThat(call.err()).contains("reverse round 2: lower bound", "reverse round 2: energy");
    assertThat(
            Call.withInput(
                    String.join("\n", TestFiles.madeUp(1, 2000)),
                    "align",
                    "-",
                    "--scheme",
                    "1",
                    "--sparsity",
                    "l0",
                    "--l0-rounds",
                    1)
                .failure())
        .contains("small corpora");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1^3 H^2 3^2 4^2 6^2", "1^3 H^2 3n^2 5^2"})
  void aLongPairIsAlignedWhole(String scheme) {
    List<String> lines = TestFiles.madeUp(1, 300);
    String joined =
        Stream.of(0, 1)
            .map(
                side ->
                    lines.stream()
                        .limit(40)
                        .map(line -> line.split(" \\|\\|\\| ", -1)[side])
                        .collect(Collectors.joining(" ")))
            .collect(Collectors.joining(" ||| "));
    int last = joined.split(" ").length / 2 - 1;
    assertThat(last).isGreaterThan(300);
    assertThat(
            Call.withInput(
                    String.join("\n", lines) + "\n" + joined, "align", "-", "--scheme", scheme)
                .lines()
                .get(300))
        .startsWith("0-0 ")
        .endsWith(" " + last + "-" + last);
  }

  @Test
  void evalCountsWordPairsAndTheLinksOfOnceSeenWords() throws IOException {
    Path links = Files.writeString(folder.resolve("links"), "0-0 1-1 1-2\n0-0\n");
    assertThat(
            Call.withInput("a b ||| x y z\nA c ||| x w\n", "eval", links, links, "--text", "-")
                .lines())
        .endsWith("word-pairs 3", "once-seen-fertility 1.000");
  }

  private static Path links(String name) {
    return TestFiles.shared("data/symmetrise/" + name + ".links");
  }
}
