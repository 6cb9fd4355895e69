package dev.weft.formats.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Reads text line by line as people save it, and never garbles it.
 *
 * <p>Lines end at a line feed, so their numbers agree with other tools'. A carriage return ends
 * them only in a file that has no line feed. Byte order marks are dropped from the start of any
 * line, where joining files leaves them.
 */
public final class LineReader implements Closeable {
  /** A longer line is cut to this many characters, so that no line can fill the heap. */
  static final int MAX_LINE = 1 << 20;

  private static final int BUFFER = 1 << 16;
  private static final char BYTE_ORDER_MARK = 0xfeff;

  private final String name;
  private final InputStream input;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private final StringBuilder line = new StringBuilder();
  private char lineEnd = '\n';
  private boolean endOfBytes;
  private long number;

  /** Messages call the input {@code name}. Without an encoding, it is UTF-8 or UTF-16. */
  public LineReader(String name, InputStream raw, @Nullable Charset encoding) throws IOException {
    this.name = name;
    EncodedInput encoded;
    try {
      encoded = EncodedInput.open(raw, encoding);
    } catch (IOException failure) {
      raw.close();
      throw unreadable(failure);
    }
    input = encoded.bytes();
    decoder = encoded.charset().newDecoder();
  }

  public static LineReader open(Path file, @Nullable Charset encoding) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a folder, not a file");
    }
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    // Unlike a channel's stream, this one can tell whether a pipe has more.
    return new LineReader(file.toString(), new FileInputStream(file.toFile()), encoding);
  }

  public String name() {
    return name;
  }

  /** The number of the last line read, from 1. */
  public long number() {
    return number;
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    line.setLength(0);
    while (chars.hasRemaining() || fill()) {
      int start = chars.position();
      int end = indexOf(lineEnd);
      int length = (end < 0 ? chars.limit() : end) - start;
      chars.position(end < 0 ? chars.limit() : end + 1);
      if (end >= 0 && line.isEmpty()) {
        return finish(new String(chars.array(), start, length));
      }
      line.append(chars.array(), start, Math.min(length, MAX_LINE - line.length()));
      if (end >= 0) {
        return finish(line.toString());
      }
    }
    boolean nothing = line.isEmpty() || (line.length() == 1 && line.charAt(0) == BYTE_ORDER_MARK);
    return nothing ? null : finish(line.toString());
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private String finish(String text) {
    number++;
    int start = 0;
    int end = text.length();
    while (start < end && end < MAX_LINE && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    while (start < end && end < MAX_LINE && text.charAt(end - 1) == '\r') {
      end--;
    }
    return text.substring(start, end);
  }

  private int indexOf(char wanted) {
    char[] buffered = chars.array();
    for (int at = chars.position(), limit = chars.limit(); at < limit; at++) {
      if (buffered[at] == wanted) {
        return at;
      }
    }
    return -1;
  }

  /** Decodes more text. A bad byte is reported only once the text before it has been read. */
  private boolean fill() throws IOException {
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, endOfBytes);
    while (result.isUnderflow()
        && !endOfBytes
        && (chars.position() == 0 || (number == 0 && hasMoreAtHand()))) {
      readBytes();
      result = decoder.decode(bytes, chars, endOfBytes);
    }
    chars.flip();
    if (result.isError() && !chars.hasRemaining()) {
      throw new InputException(
          name,
          number + 1,
          "not valid "
              + decoder.charset()
              + "; name the file's encoding with --encoding, such as --encoding windows-1252");
    }
    if (number == 0 && indexOf('\n') < 0) {
      int firstReturn = indexOf('\r');
      lineEnd = firstReturn >= 0 && firstReturn < chars.limit() - 1 ? '\r' : lineEnd;
    }
    return chars.hasRemaining();
  }

  /** The choice of line end needs a fair sample, but must not keep a first line waiting. */
  private boolean hasMoreAtHand() throws IOException {
    return IntStream.range(0, chars.position()).noneMatch(at -> chars.get(at) == '\n')
        && input.available() > 0;
  }

  private void readBytes() throws IOException {
    bytes.compact();
    try {
      int read = input.read(bytes.array(), bytes.position(), bytes.remaining());
      endOfBytes = read < 0;
      bytes.position(bytes.position() + Math.max(0, read));
    } catch (IOException failure) {
      throw unreadable(failure);
    }
    bytes.flip();
  }

  private InputException unreadable(IOException failure) {
    boolean damaged = failure instanceof EOFException || failure instanceof ZipException;
    return new InputException(
        name,
        number + 1,
        damaged ? "the gzip data are cut short or damaged" : String.valueOf(failure.getMessage()));
  }
}
