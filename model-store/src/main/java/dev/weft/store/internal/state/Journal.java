package dev.weft.store.internal.state;

import dev.weft.core.internal.counts.Contribution;
import dev.weft.core.internal.counts.Counts;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.codec.ContributionCodec;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/**
 * The changes to a model's counts, an entry per mini-batch. An entry takes one position for each of
 * its parts.
 *
 * <pre>
 * part  = byte(1 if another part follows, else 0) bytes
 * entry = (flag(subtracted) contribution)*
 * </pre>
 */
final class Journal {
  private final Shelf shelf;
  private ByteWriter entry = new ByteWriter();
  private long end;

  Journal(Shelf shelf, long end) {
    this.shelf = shelf;
    this.end = end;
  }

  /** The position of the next entry. */
  long end() {
    return end;
  }

  void record(Contribution contribution, int sign) {
    ContributionCodec.write(entry.flag(sign < 0), contribution);
  }

  /** Stores what was recorded as one entry, and returns its size. */
  int closeEntry() {
    byte[] bytes = entry.toBytes();
    entry = new ByteWriter();
    for (int start = 0; start < bytes.length; start += Shelf.PART_BYTES) {
      int length = Math.min(Shelf.PART_BYTES, bytes.length - start);
      byte more = (byte) (start + length < bytes.length ? 1 : 0);
      shelf.put(end++, ByteBuffer.allocate(1 + length).put(more).put(bytes, start, length).array());
    }
    return bytes.length;
  }

  /** Applies each entry to the shards that were stored before it was written. */
  void replay(Checkpoints checkpoints, Counts counts) {
    long position = checkpoints.oldestPosition();
    while (position < end) {
      long shards = checkpoints.shardsLacking(position);
      ByteArrayOutputStream joined = new ByteArrayOutputStream();
      byte[] part;
      do {
        part = shelf.require(position++);
        joined.write(part, 1, part.length - 1);
      } while (part[0] != 0);
      for (ByteReader in = new ByteReader(joined.toByteArray()); in.hasMore(); ) {
        int sign = in.flag() ? -1 : 1;
        counts.apply(ContributionCodec.read(in), sign, shards);
      }
    }
  }

  void forget(long from, long to) {
    for (long position = from; position < to; position++) {
      shelf.remove(position);
    }
  }
}
