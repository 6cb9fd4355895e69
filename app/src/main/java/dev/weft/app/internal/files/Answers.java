package dev.weft.app.internal.files;

import static java.util.Objects.requireNonNull;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.PairInput;
import dev.weft.core.Alignment;
import dev.weft.core.SentencePair;
import dev.weft.formats.internal.PairReader;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.codec.SentenceCodec;
import dev.weft.store.internal.file.DiskSpool;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Prints an answer for every entry of the input, in order, though alignments come later and for
 * pairs only. The entries wait in a scratch file.
 */
final class Answers implements Closeable {
  private final Console console;
  private final PairInput input;
  private final DiskSpool<PairReader.Entry> waiting =
      new DiskSpool<>(Answers::write, Answers::read);

  /** The oldest entry that waits, which is always a pair's. */
  private PairReader.@Nullable Entry next;

  private long pairs;

  Answers(Console console, PairInput input) {
    this.console = console;
    this.input = input;
  }

  /** Takes note of an entry, and returns its pair if it has one. */
  @Nullable SentencePair note(PairReader.Entry entry) {
    if (entry.problem() != null) {
      input.refuse(console, entry.problem());
    }
    pairs += entry.pair() == null ? 0 : 1;
    waiting.append(entry);
    advance();
    return entry.pair();
  }

  long pairs() {
    return pairs;
  }

  /** Answers the oldest pair, and returns its entry. */
  PairReader.Entry answer(Alignment alignment) {
    PairReader.Entry answered = requireNonNull(next);
    console.print(alignment.toPharaoh());
    next = null;
    advance();
    return answered;
  }

  @Override
  public void close() throws IOException {
    waiting.close();
  }

  private void advance() {
    while (next == null && waiting.size() > 0) {
      PairReader.Entry entry = waiting.take();
      if (entry.pair() == null) {
        console.print("");
      } else {
        next = entry;
      }
    }
  }

  private static void write(ByteWriter out, PairReader.Entry entry) {
    out.number(entry.line()).flag(entry.pair() != null);
    if (entry.pair() != null) {
      SentenceCodec.write(out, entry.pair());
    }
  }

  private static PairReader.Entry read(ByteReader in) {
    return new PairReader.Entry(in.number(), in.flag() ? SentenceCodec.readPair(in) : null, null);
  }
}
