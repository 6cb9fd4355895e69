package dev.weft.store.internal.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** Gathers entries into blocks that each fit a Kafka record and can be read alone. */
public final class Blocks {
  /** A block is larger only if one entry is. */
  public static final int BYTES = 256 * 1024;

  private final Consumer<byte[]> sink;
  private final ByteWriter entry = new ByteWriter();
  private final ByteWriter block = new ByteWriter();
  private byte[] heading = new byte[0];

  public Blocks(Consumer<byte[]> sink) {
    this.sink = sink;
  }

  /** Splits any entries into blocks. */
  public static <T> List<byte[]> of(List<T> entries, BiConsumer<ByteWriter, T> codec) {
    List<byte[]> all = new ArrayList<>();
    Blocks blocks = new Blocks(all::add);
    entries.forEach(entry -> blocks.add(out -> codec.accept(out, entry)));
    blocks.flush();
    return all;
  }

  /** Reads back a block of like entries. */
  public static <T> List<T> read(byte[] block, Function<ByteReader, T> codec) {
    List<T> entries = new ArrayList<>();
    for (ByteReader in = new ByteReader(block); in.hasMore(); ) {
      entries.add(codec.apply(in));
    }
    return entries;
  }

  public void add(Consumer<ByteWriter> writer) {
    writer.accept(entry.clear());
    if (block.size() + entry.size() > BYTES && block.size() > heading.length) {
      flush();
      block.raw(heading);
    }
    block.raw(entry);
  }

  /** Adds an entry that those after it depend on, and that a new block therefore repeats. */
  void addHeading(Consumer<ByteWriter> writer) {
    heading = new byte[0];
    add(writer);
    heading = entry.toBytes();
  }

  public void flush() {
    if (block.size() > 0) {
      sink.accept(block.toBytes());
      block.clear();
    }
  }
}
