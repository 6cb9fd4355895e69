package dev.weft.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private long now;

  @Test
  void showsOnlyOnceARunIsLongAndMakesWayForWarnings() {
    Console console = console(true);
    ProgressLine line = new ProgressLine(console, () -> now);
    line.show("sweep 1 of 2", 1, 4000);
    now = Duration.ofSeconds(2).toNanos();
    line.show("sweep 1 of 2", 1000, 4000);
    line.show("sweep 1 of 2", 1001, 4000);
    console.warn("oh");

    assertThat(err.toString(UTF_8))
        .isEqualTo("sweep 1 of 2: 1,000 of 4,000 pairs (25%)\r\u001b[Kweft: oh\n");
  }

  @Test
  void writesNothingToALog() {
    ProgressLine line = new ProgressLine(console(false), () -> now);
    now = Duration.ofSeconds(2).toNanos();
    line.show("aligning", 1000, 0);

    assertThat(err.size()).isZero();
  }

  private Console console(boolean terminal) {
    return new Console(
        InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminal);
  }
}
