package dev.weft.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.core.Alignment;
import dev.weft.core.Link;
import dev.weft.core.internal.schemes.Heuristic;
import dev.weft.core.internal.scoring.LinkSet;
import dev.weft.formats.internal.LineReader;
import dev.weft.formats.internal.PharaohReader;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemeTest {
  @Test
  void reportsARisingObjectiveAndGivesTheSameLinksOnAnyThreads() {
    Call call =
        Call.of("align", TestFiles.EXAMPLES, "--scheme", "cr2^4", "--batch", 20, "--threads", 2);

    assertThat(call.lines()).hasSize(401).anyMatch(line -> line.startsWith("0-0 1-1 2-2"));
    assertThat(
            call.err()
                .lines()
                .filter(line -> line.startsWith("forward"))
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
        "--scheme=cr2 --sweeps=1"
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
    List<List<Link>> forward = read("forward");
    List<List<Link>> reverse = read("reverse");

    assertThat(
            IntStream.range(0, forward.size())
                .mapToObj(pair -> heuristic.join(forward.get(pair), reverse.get(pair)))
                .toList())
        .isEqualTo(read(heuristic.toString()));
  }

  @Test
  void theRefinedMethodGrowsLinesButNoCorners() {
    List<Link> forward = List.of(new Link(0, 0, 1), new Link(0, 1, 1), new Link(3, 3, 1));
    List<Link> reverse = List.of(new Link(0, 0, 1), new Link(1, 0, 1), new Link(1, 1, 1));

    assertThat(new Alignment(Heuristic.REFINED.join(forward, reverse), 0).toPharaoh())
        .isEqualTo("0-0 0-1 3-3");
  }

  private static List<List<Link>> read(String name) throws IOException {
    try (LineReader lines =
        LineReader.open(TestFiles.shared("data/symmetrise/" + name + ".links"), null)) {
      return PharaohReader.readLast(lines, Integer.MAX_VALUE).stream()
          .map(LinkSet::sureLinks)
          .toList();
    }
  }
}
