package dev.weft.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalCommandTest {
  @TempDir Path folder;

  @Test
  void scoresSureAndPossibleLinks() throws IOException {
    // Of 4 links found, 1 is sure and 2 more are possible; the gold has 2 sure ones.
    assertThat(eval("0-0 1?1\n0-1 1p0\n", "0-0 1-1\n1-0 2-2 2-2\n", "--alpha=0.2").lines())
        .containsExactly(
            "precision  75.00", "recall     50.00", "f          53.57", "aer        33.33");
  }

  @Test
  void noticesGoldThatCountsFromOne() throws IOException {
    Call call = eval("1-1 2-3\n", "0-0 1-2\n", "--alpha=1");

    assertThat(call.lines()).last().isEqualTo("aer         0.00");
    assertThat(call.err()).contains("counts from 1");
    assertThat(eval("1-1 2-3\n", "0-0 1-2\n", "--gold-base=0").lines())
        .last()
        .isEqualTo("aer       100.00");
    assertThat(eval("1-1 2-3\n", "1-1 2-3\n", "--alpha=1").err()).isEmpty();
  }

  @Test
  void scoresTheLastLinesOfALongerFileAndRefusesAShorterOne() throws IOException {
    assertThat(eval("0-1\n", "5-5\n0-1\n", "--alpha=0").lines())
        .last()
        .isEqualTo("aer         0.00");
    assertThat(eval("0-1\n0-0\n", "0-1\n", "--alpha=0").failure()).contains("has 1 lines");
  }

  @Test
  void namesABadLinkWithoutLettingItDriveTheTerminal() throws IOException {
    assertThat(eval("0-0\n0-0 \u001b[2J\n", "\n\n", "--alpha=0").failure())
        .endsWith("gold: line 2: \"\ufffd[2J\" is not a link such as 0-1 or 0?1");
  }

  private Call eval(String gold, String links, String option) throws IOException {
    return Call.withInput(
        links, "eval", Files.writeString(folder.resolve("gold"), gold), "-", option);
  }
}
