package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.core.Alignment;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;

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

  void addPair() {
    pairs++;
  }

  void addEmpty() {
    empties.enqueue(pairs);
    printEmpties();
  }

  long pairs() {
    return pairs;
  }

  void answer(Alignment alignment) {
    console.print(alignment.toPharaoh());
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
