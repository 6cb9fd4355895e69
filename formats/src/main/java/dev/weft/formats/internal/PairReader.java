package dev.weft.formats.internal;

import dev.weft.core.InvalidPairException;
import dev.weft.core.SentencePair;
import java.io.Closeable;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a file of sentence pairs, one entry for every line. */
public final class PairReader implements Closeable {
  /**
   * One line. A blank one has neither a pair nor a problem.
   *
   * @param problem names the file, the line and why it holds no pair
   */
  public record Entry(long line, @Nullable SentencePair pair, @Nullable String problem) {}

  private final LineReader lines;
  private final boolean raw;

  public PairReader(LineReader lines) {
    this.lines = lines;
    raw = holdsRawText(lines.name());
  }

  static boolean holdsRawText(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    return name.endsWith(".tsv") || name.endsWith(".tsv.gz");
  }

  /** False if the file holds raw text, which {@link Tokeniser} divides. */
  public boolean isTokenised() {
    return !raw;
  }

  /** The next line's entry, or null after the last. */
  public @Nullable Entry next() throws IOException {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    if (line.length() >= LineReader.MAX_LINE) {
      return refused(
          "the line is too long; the limit is " + SentencePair.MAX_BYTES + " bytes a side");
    }
    if (PairText.isBlank(line)) {
      return new Entry(lines.number(), null, null);
    }
    try {
      return new Entry(
          lines.number(), raw ? PairText.rawColumns(line) : PairText.tokenised(line), null);
    } catch (InvalidPairException invalid) {
      return refused(String.valueOf(invalid.getMessage()));
    }
  }

  /** A message that names the file, a line and a cause. */
  public String describe(long line, String cause) {
    return InputException.describe(lines.name(), line, cause);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private Entry refused(String cause) {
    return new Entry(lines.number(), null, describe(lines.number(), cause));
  }
}
