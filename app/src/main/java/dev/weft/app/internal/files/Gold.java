package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.cli.Inputs;
import dev.weft.core.internal.scoring.LinkSet;
import dev.weft.core.internal.scoring.Matches;
import dev.weft.formats.internal.links.NaaclReader;
import dev.weft.formats.internal.links.PharaohReader;
import dev.weft.formats.internal.text.LineReader;
import dev.weft.formats.internal.text.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A file of gold links.
 *
 * @param countsFromZero true if that is known; Pharaoh links may count from 1
 */
record Gold(String name, List<LinkSet> links, boolean countsFromZero) {
  static Gold read(Console console, Path file) throws IOException {
    try (TextInput text = Inputs.text(console, file, null)) {
      LineReader lines = new LineReader(text);
      boolean naacl = NaaclReader.recognises(text);
      List<LinkSet> links =
          naacl ? NaaclReader.read(lines) : PharaohReader.readLast(lines, Integer.MAX_VALUE);
      if (Matches.of(links, links).found() == 0) {
        throw new Failure(lines.name() + ": holds no links to score against");
      }
      return new Gold(lines.name(), links, naacl);
    }
  }

  /** For links that count from 1. */
  Gold lessOne() {
    if (countsFromZero) {
      return this;
    }
    if (!avoidsZero()) {
      throw new Failure(name + ": uses position 0, so it cannot count from 1");
    }
    return new Gold(name, links.stream().map(LinkSet::lessOne).toList(), true);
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
