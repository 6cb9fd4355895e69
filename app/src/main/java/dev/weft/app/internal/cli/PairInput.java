package dev.weft.app.internal.cli;

import dev.weft.formats.internal.LineReader;
import dev.weft.formats.internal.PairReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name a file of pairs, and what becomes of its bad lines. */
public final class PairInput {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "Lines of 'source ||| target' or 'source<TAB>target'; - is standard input.")
  private Path file;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converters.Encoding.class,
      description = "The file's encoding, if it is not UTF-8 or UTF-16.")
  private @Nullable Charset encoding;

  @Option(names = "--strict", description = "End with status 1 if any line was refused.")
  private boolean strict;

  private final AtomicLong refused = new AtomicLong();

  public boolean isStandardInput() {
    return Inputs.isStandardInput(file);
  }

  /** False for standard input and pipes. */
  public boolean canBeReadTwice() {
    return !isStandardInput()
        && Files.isRegularFile(file)
        && !file.startsWith("/dev/stdin")
        && !file.startsWith("/dev/fd");
  }

  public String name() {
    return isStandardInput() ? "standard input" : String.valueOf(file.getFileName());
  }

  public @Nullable Charset encoding() {
    return encoding;
  }

  /** The default id prefix, for which the whole file is read; null unless it can be read twice. */
  public @Nullable String digest(Console console) throws IOException {
    if (!canBeReadTwice()) {
      return null;
    }
    try (LineReader lines = Inputs.open(console, file, encoding)) {
      return IdPrefixes.digestOf(lines);
    }
  }

  public PairReader open(Console console) throws IOException {
    return new PairReader(Inputs.open(console, file, encoding));
  }

  public void forEach(Console console, Consumer<PairReader.Entry> taker) throws IOException {
    try (PairReader pairs = open(console)) {
      for (PairReader.Entry entry = pairs.next(); entry != null; entry = pairs.next()) {
        taker.accept(entry);
      }
    }
  }

  /** Tells the user of a line that holds no usable pair. */
  public void refuse(Console console, String problem) {
    refused.incrementAndGet();
    console.warn(problem);
  }

  /** The exit status of a run that reached the end of the file. */
  public int status() {
    return strict && refused.get() > 0 ? 1 : 0;
  }
}
