package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.cli.Inputs;
import dev.weft.core.internal.scoring.LinkSet;
import dev.weft.formats.internal.LineReader;
import dev.weft.formats.internal.PharaohReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiConsumer;

/** Reads two files of links side by side. */
public final class LinkFiles {
  private LinkFiles() {}

  /** Fails once one file turns out to be the shorter. */
  public static void inStep(
      Console console, Path first, Path second, BiConsumer<LinkSet, LinkSet> taker)
      throws IOException {
    try (LineReader one = Inputs.open(console, first, null);
        LineReader other = Inputs.open(console, second, null)) {
      LinkSet ofOne = PharaohReader.next(one);
      LinkSet ofOther = PharaohReader.next(other);
      while (ofOne != null && ofOther != null) {
        taker.accept(ofOne, ofOther);
        ofOne = PharaohReader.next(one);
        ofOther = PharaohReader.next(other);
      }
      if (ofOne != null || ofOther != null) {
        LineReader shorter = ofOne == null ? one : other;
        throw new Failure(
            shorter.name()
                + ": ends after line "
                + shorter.number()
                + ", and "
                + (ofOne == null ? other : one).name()
                + " goes on");
      }
    }
  }
}
