package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.cli.Inputs;
import dev.weft.core.internal.scoring.LinkSet;
import dev.weft.core.internal.scoring.Matches;
import dev.weft.formats.internal.LineReader;
import dev.weft.formats.internal.PharaohReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A file of gold links, which may count from 0 or from 1. */
record Gold(String name, List<LinkSet> links) {
  static Gold read(Console console, Path file) throws IOException {
    try (LineReader lines = Inputs.open(console, file, null)) {
      List<LinkSet> links = PharaohReader.readLast(lines, Integer.MAX_VALUE);
      if (Matches.of(links, links).found() == 0) {
        throw new Failure(lines.name() + ": holds no links to score against");
      }
      return new Gold(lines.name(), links);
    }
  }

  /** For links that count from 1. */
  Gold lessOne() {
    if (!avoidsZero()) {
      throw new Failure(name + ": uses position 0, so it cannot count from 1");
    }
    return new Gold(name, links.stream().map(LinkSet::lessOne).toList());
  }

  /**
   * A small gold set may leave every first word unlinked, so the links that were found have a say.
   */
  boolean seemsToCountFromOne(List<LinkSet> found) {
    return avoidsZero() && lessOne().match(found).errorRate() < match(found).errorRate();
  }

  Matches match(List<LinkSet> found) {
    return Matches.of(links, found);
  }

  private boolean avoidsZero() {
    return links.stream().allMatch(LinkSet::avoidsZero);
  }
}
