package dev.weft.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.core.SentencePair;
import dev.weft.core.internal.scoring.LinkSet;
import dev.weft.core.internal.scoring.Matches;
import dev.weft.formats.internal.links.PharaohReader;
import dev.weft.formats.internal.text.LineReader;
import dev.weft.formats.internal.text.PairText;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A file of training pairs with the test pairs appended, and the test pairs' gold links. */
record Corpus(Path text, Path gold) {
  /** The part is "test" or "dev". A corpus may have no training pairs. */
  static Corpus write(Path folder, long trainingPairs, String part, Path text) throws IOException {
    try (Writer out = Files.newBufferedWriter(text)) {
      if (trainingPairs > 0) {
        copy(folder.resolve("train.txt.gz"), trainingPairs, out);
      }
      copy(folder.resolve(part + ".txt"), Long.MAX_VALUE, out);
    }
    return new Corpus(text, folder.resolve(part + ".gold"));
  }

  /** The alignment error rate of a file's last lines, in percent. */
  double errorRate(Path links) throws IOException {
    return 100 * match(links).errorRate();
  }

  Matches match(Path links) throws IOException {
    return match(testLinks(links));
  }

  Matches match(List<LinkSet> testLinks) throws IOException {
    return Matches.of(goldLinks(), testLinks);
  }

  List<LinkSet> goldLinks() throws IOException {
    return readLast(gold, Integer.MAX_VALUE);
  }

  /** The test pairs' links, from a file that has a line for every pair. */
  List<LinkSet> testLinks(Path links) throws IOException {
    return readLast(links, goldLinks().size());
  }

  List<SentencePair> pairs() throws IOException {
    try (Stream<String> lines = Files.lines(text)) {
      return lines.map(PairText::tokenised).toList();
    }
  }

  private static List<LinkSet> readLast(Path links, int kept) throws IOException {
    try (LineReader lines = LineReader.open(links, UTF_8)) {
      return PharaohReader.readLast(lines, kept);
    }
  }

  private static void copy(Path file, long limit, Writer out) throws IOException {
    try (LineReader lines = LineReader.open(file, UTF_8)) {
      for (String line = lines.next();
          line != null && lines.number() <= limit;
          line = lines.next()) {
        out.write(line + "\n");
      }
    }
  }
}
