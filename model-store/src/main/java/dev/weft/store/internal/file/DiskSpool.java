package dev.weft.store.internal.file;

import static java.util.Objects.requireNonNull;

import dev.weft.core.internal.training.Spool;
import dev.weft.store.internal.codec.Blocks;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A spool in a scratch file, so that a corpus of any size can be swept. It vanishes on exit. A
 * spool that stays short holds its items as they are.
 */
public final class DiskSpool<T> implements Spool<T>, Closeable {
  private static final int MOST_HELD = 300;

  private final BiConsumer<ByteWriter, T> encoder;
  private final Function<ByteReader, T> decoder;

  /** Where each block that is still to be read lies in the file, and the places that are free. */
  private final Deque<Place> written = new ArrayDeque<>();

  private final Deque<Place> free = new ArrayDeque<>();

  /** The oldest items. */
  private final Deque<T> held = new ArrayDeque<>();

  private ByteWriter tail = new ByteWriter();
  private ByteReader head = new ByteReader(new byte[0]);
  private @Nullable FileChannel file;
  private long fileEnd;
  private long size;

  private record Place(long start, int room, int used) {}

  public DiskSpool(BiConsumer<ByteWriter, T> encoder, Function<ByteReader, T> decoder) {
    this.encoder = encoder;
    this.decoder = decoder;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void append(T item) {
    if (size++ == held.size() && held.size() < MOST_HELD) {
      held.add(item);
      return;
    }
    encoder.accept(tail, item);
    if (tail.size() >= Blocks.BYTES) {
      try {
        write(takeTail());
      } catch (IOException failure) {
        throw explained(failure);
      }
    }
  }

  @Override
  public T take() {
    size--;
    if (!held.isEmpty()) {
      return held.remove();
    }
    try {
      if (!head.hasMore()) {
        head = new ByteReader(written.isEmpty() ? takeTail() : read(written.remove()));
      }
    } catch (IOException failure) {
      throw explained(failure);
    }
    return decoder.apply(head);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private byte[] takeTail() {
    byte[] bytes = tail.toBytes();
    tail = new ByteWriter();
    return bytes;
  }

  private void write(byte[] block) throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("weft-", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    Place place = free.poll();
    if (place == null || place.room() < block.length) {
      place = new Place(fileEnd, block.length + block.length / 16, 0);
      fileEnd += place.room();
    }
    for (ByteBuffer bytes = ByteBuffer.wrap(block); bytes.hasRemaining(); ) {
      file.write(bytes, place.start() + bytes.position());
    }
    written.add(new Place(place.start(), place.room(), block.length));
  }

  private byte[] read(Place place) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(place.used());
    while (bytes.hasRemaining()) {
      if (requireNonNull(file).read(bytes, place.start() + bytes.position()) < 0) {
        throw new EOFException("it was cut short");
      }
    }
    free.add(place);
    return bytes.array();
  }

  private static UncheckedIOException explained(IOException failure) {
    String folder = System.getProperty("java.io.tmpdir");
    return new UncheckedIOException(
        new IOException(
            "cannot keep a scratch file in "
                + folder
                + " ("
                + failure.getMessage()
                + "); set TMPDIR to a folder with room",
            failure));
  }
}
