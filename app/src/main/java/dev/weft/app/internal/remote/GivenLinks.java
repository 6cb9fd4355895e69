package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.cli.PairFiles;
import dev.weft.core.InvalidPairException;
import dev.weft.core.internal.hmm.KnownLinks;
import dev.weft.core.internal.scoring.LinkSet;
import dev.weft.formats.internal.links.PharaohReader;
import dev.weft.formats.internal.pairs.Entry;
import dev.weft.formats.internal.pairs.PairReader;
import dev.weft.formats.internal.text.InputException;
import dev.weft.formats.internal.text.LineReader;
import dev.weft.schemas.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A file of links that a user knows, a line for each line of a file of pairs. */
final class GivenLinks {
  private final List<LinkSet> lines;

  private GivenLinks(List<LinkSet> lines) {
    this.lines = lines;
  }

  /** Checks the links against the pairs too, if those can be read twice. */
  static GivenLinks read(Path file, PairFiles pairs) throws IOException {
    GivenLinks given;
    try (LineReader lines = LineReader.open(file, null)) {
      given = new GivenLinks(PharaohReader.readLast(lines, Integer.MAX_VALUE));
    }
    if (pairs.canBeReadTwice()) {
      try (PairReader entries = pairs.openQuietly()) {
        given.check(file, entries);
      }
    }
    return given;
  }

  /** The sure links of a line; null if it has none. */
  @Nullable List<Link> ofLine(long line) {
    List<Link> links =
        sure(line).stream().map(link -> new Link(link.source(), link.target(), 1f)).toList();
    return links.isEmpty() ? null : links;
  }

  private List<dev.weft.core.Link> sure(long line) {
    return line > lines.size() ? List.of() : lines.get((int) line - 1).sureLinks();
  }

  private void check(Path file, PairReader entries) throws IOException {
    long lastPair = 0;
    long last = 0;
    for (Entry entry = entries.next(); entry != null; entry = entries.next()) {
      last = entry.number();
      if (entry.pair() != null) {
        lastPair = last;
        try {
          KnownLinks.of(entry.pair(), sure(last), false);
        } catch (InvalidPairException invalid) {
          throw new InputException(file.toString(), last, String.valueOf(invalid.getMessage()));
        }
      }
    }
    if (lines.size() < lastPair
        || LongStream.rangeClosed(last + 1, lines.size()).anyMatch(line -> !sure(line).isEmpty())) {
      throw new Failure(file + ": has " + lines.size() + " lines, and the file of pairs " + last);
    }
  }
}
