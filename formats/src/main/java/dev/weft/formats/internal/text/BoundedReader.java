package dev.weft.formats.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;

/**
 * Text for a parser, which may read only so far between two things that it finds. An unclosed quote
 * or comment then cannot fill the heap.
 */
public final class BoundedReader extends Reader {
  private static final int MAX_STRETCH = 4 << 20;

  private final TextInput text;
  private long line = 1;
  private long lineOfStretch = 1;
  private long stretch;
  private boolean started;

  public BoundedReader(TextInput text) {
    this.text = text;
  }

  /** The parser has found something, and stands at the given line. */
  public void found(long atLine) {
    stretch = 0;
    lineOfStretch = atLine;
  }

  @Override
  public int read(char[] into, int offset, int most) throws IOException {
    CharBuffer chars = text.chars;
    if (!chars.hasRemaining() && !text.fill(line)) {
      return -1;
    }
    if (!started && chars.charAt(0) == TextInput.BYTE_ORDER_MARK) {
      chars.get();
      return read(into, offset, most);
    }
    started = true;
    int length = Math.min(most, chars.remaining());
    chars.get(into, offset, length);
    for (int at = offset; at < offset + length; at++) {
      line += into[at] == '\n' ? 1 : 0;
    }
    stretch += length;
    if (stretch > MAX_STRETCH) {
      throw new InputException(
          text.name(),
          lineOfStretch,
          "what starts here does not end within " + MAX_STRETCH + " characters");
    }
    return length;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
