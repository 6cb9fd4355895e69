package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.PairInput;
import dev.weft.core.SentencePair;
import dev.weft.formats.internal.PairReader;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import org.jspecify.annotations.Nullable;

/**
 * Prints a line for every line of input, in order, though answers come later and for pairs only.
 */
final class LinkLines {
  private final Console console;

  /** For each empty line still to print, how many pairs stand before it. */
  private final LongArrayFIFOQueue empties = new LongArrayFIFOQueue();

  private long pairs;
  private long answered;

  LinkLines(Console console) {
    this.console = console;
  }

  /** Takes note of a line, and returns its pair if it has one. */
  @Nullable SentencePair note(PairReader.Entry entry, PairInput input) {
    if (entry.problem() != null) {
      input.refuse(console, entry.problem());
    }
    if (entry.pair() == null) {
      empties.enqueue(pairs);
      printEmpties();
    } else {
      pairs++;
    }
    return entry.pair();
  }

  long pairs() {
    return pairs;
  }

  void answer(String links) {
    console.print(links);
    answered++;
    printEmpties();
  }

  private void printEmpties() {
    while (!empties.isEmpty() && empties.firstLong() == answered) {
      empties.dequeueLong();
      console.print("");
    }
  }
}
