package dev.weft.app.internal.cli;

import dev.weft.core.internal.counts.DictionaryEntry;
import dev.weft.formats.internal.DictionaryReader;
import dev.weft.formats.internal.LineReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens the files that a call names, where {@code -} is standard input. */
public final class Inputs {
  private Inputs() {}

  public static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  public static List<DictionaryEntry> dictionary(
      Console console, Path file, @Nullable Charset encoding) throws IOException {
    try (LineReader lines = open(console, file, encoding)) {
      return DictionaryReader.read(lines);
    }
  }

  public static LineReader open(Console console, Path file, @Nullable Charset encoding)
      throws IOException {
    return isStandardInput(file)
        ? new LineReader("standard input", console.in(), encoding)
        : LineReader.open(file, encoding);
  }
}
