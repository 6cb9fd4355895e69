package dev.weft.store.internal.state;

import dev.weft.core.internal.counts.Counts;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.codec.ShardCodec;
import java.util.Arrays;

/**
 * A model's counts, stored shard by shard. Each shard is as of its own journal position, so no one
 * step writes the whole model.
 *
 * <pre>
 * "index"            = next (position parts){64}
 * shard * 2^32 + part = a piece of the shard's bytes
 * </pre>
 */
final class Checkpoints {
  private static final String INDEX = "index";

  private final Shelf shelf;
  private final long[] positions = new long[Counts.SHARDS];
  private final int[] parts = new int[Counts.SHARDS];
  private int next;

  Checkpoints(Shelf shelf) {
    this.shelf = shelf;
    byte[] index = shelf.get(INDEX);
    if (index != null) {
      ByteReader in = new ByteReader(index);
      next = in.integer();
      for (int shard = 0; shard < Counts.SHARDS; shard++) {
        positions[shard] = in.number();
        parts[shard] = in.integer();
      }
    }
  }

  void restore(Counts counts) {
    for (int shard = 0; shard < Counts.SHARDS; shard++) {
      ByteWriter joined = new ByteWriter();
      for (int part = 0; part < parts[shard]; part++) {
        joined.raw(shelf.require(key(shard, part)));
      }
      if (parts[shard] > 0) {
        ShardCodec.restore(joined.toBytes(), counts);
      }
    }
  }

  /** Stores the oldest shard anew, and returns its size. */
  int writeNext(Counts counts, long position) {
    byte[] bytes = ShardCodec.encode(counts, next);
    int written = 0;
    for (int start = 0; start < bytes.length; start += Shelf.PART_BYTES) {
      int end = Math.min(bytes.length, start + Shelf.PART_BYTES);
      shelf.put(key(next, written++), Arrays.copyOfRange(bytes, start, end));
    }
    for (int stale = written; stale < parts[next]; stale++) {
      shelf.remove(key(next, stale));
    }
    parts[next] = written;
    positions[next] = position;
    next = (next + 1) % Counts.SHARDS;
    ByteWriter index = new ByteWriter().number(next);
    for (int shard = 0; shard < Counts.SHARDS; shard++) {
      index.number(positions[shard]).number(parts[shard]);
    }
    shelf.put(INDEX, index.toBytes());
    return bytes.length;
  }

  /** The journal before this position is in every shard. */
  long oldestPosition() {
    return positions[next];
  }

  /** The set of shards that do not hold the journal entry at a position. */
  long shardsLacking(long position) {
    long shards = 0;
    for (int shard = 0; shard < Counts.SHARDS; shard++) {
      shards |= positions[shard] <= position ? 1L << shard : 0;
    }
    return shards;
  }

  private static long key(int shard, int part) {
    return (long) shard << Integer.SIZE | part;
  }
}
