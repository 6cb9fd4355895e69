package dev.weft.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Assumptions;

/** Where tests find their text. */
final class TestFiles {
  static final Path EXAMPLES = Path.of("../examples/en-fr.txt");

  private TestFiles() {}

  /** Skips the test where the shared folder is absent. */
  static Path shared(String name) {
    Path file = Path.of(System.getProperty("weft.shared", "../../shared"), name);
    if (!Files.exists(file)) {
      System.err.println("Skipped: this test needs " + file.normalize());
      Assumptions.abort("needs " + file);
    }
    return file;
  }

  /** The first training pairs of the Hansards. */
  static List<String> hansards(int pairs) throws IOException {
    try (InputStream packed =
        new GZIPInputStream(Files.newInputStream(shared("data/hansards/train.txt.gz")))) {
      return new BufferedReader(new InputStreamReader(packed, UTF_8)).lines().limit(pairs).toList();
    }
  }

  /** The AER of a call whose last lines are the links of the Hansards test pairs. */
  static double hansardsErrorRate(Call aligned) {
    List<String> scores =
        Call.withInput(aligned.out(), "eval", shared("data/hansards/test.gold"), "-").lines();
    return Double.parseDouble(scores.get(3).replace("aer", ""));
  }

  /** Seeded, made-up pairs in which each word has one translation. */
  static List<String> madeUp(long seed, int pairs) {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>();
    while (lines.size() < pairs) {
      List<String> words =
          random
              .doubles(random.nextInt(3, 16))
              .mapToObj(at -> Integer.toString((int) Math.pow(5000, at), 36))
              .toList();
      lines.add("s" + String.join(" s", words) + " ||| t" + String.join(" t", words));
    }
    return lines;
  }

  /** Copies a folder's tree, with the files that pass a filter. */
  static void copy(Path from, Path to, Predicate<Path> wanted) throws IOException {
    try (Stream<Path> tree = Files.walk(from)) {
      for (Path path : tree.toList()) {
        Path copy = to.resolve(from.relativize(path).toString());
        if (Files.isDirectory(path)) {
          Files.createDirectories(copy);
        } else if (wanted.test(path)) {
          Files.copy(path, copy);
        }
      }
    }
  }
}
