package dev.weft.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What a program took, in seconds. CPU is user and system time over all its threads. */
record Timing(double cpu, double wall) {
  private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.,]+)s");

  /** Runs a program to its end, with its standard output in a file. */
  static Timing of(List<String> command, Path output) throws IOException, InterruptedException {
    // Java cannot ask a finished child for its times, but the shell can.
    String script = "out=$1; shift; \"$@\" >\"$out\" 2>\"$out.err\" && times";
    List<String> wrapped = new ArrayList<>(List.of("sh", "-c", script, "sh", output.toString()));
    wrapped.addAll(command);
    long start = System.nanoTime();
    Process process = new ProcessBuilder(wrapped).start();
    String times = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command + " failed: " + Files.readString(errorsOf(output)));
    }
    double wall = (System.nanoTime() - start) / 1e9;
    return new Timing(TIME.matcher(times).results().mapToDouble(Timing::seconds).sum(), wall);
  }

  /** Where a program's standard error went. */
  static Path errorsOf(Path output) {
    return Path.of(output + ".err");
  }

  Timing plus(Timing other) {
    return new Timing(cpu + other.cpu, wall + other.wall);
  }

  private static double seconds(MatchResult time) {
    return 60 * Double.parseDouble(time.group(1))
        + Double.parseDouble(time.group(2).replace(',', '.'));
  }
}
