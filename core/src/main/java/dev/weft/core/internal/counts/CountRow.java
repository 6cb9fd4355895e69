package dev.weft.core.internal.counts;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** One source term's row of a joint table: link weights by target id, none of them zero. */
final class CountRow extends Int2LongOpenHashMap {
  private static final long serialVersionUID = 1;

  CountRow() {
    // Most look-ups miss, and a miss is settled at once only in a mostly empty table.
    super(1, 0.4f);
  }

  /**
   * Looks many ids up at once. Whether a cell exists is a coin toss to the processor, so the first
   * probes are made without a branch and their cache misses overlap. The few that meet another key
   * are then finished the ordinary way.
   *
   * @param ids never 0, which marks a free slot
   */
  void getAll(int[] ids, int count, long[] weights, int[] scratch) {
    int[] keys = key;
    long[] values = value;
    int slots = mask;
    int collided = 0;
    for (int at = 0; at < count; at++) {
      int slot = HashCommon.mix(ids[at]) & slots;
      int found = keys[slot];
      int differs = allOnesUnlessZero(found ^ ids[at]);
      weights[at] = values[slot] & ~differs;
      scratch[collided] = at;
      collided -= differs & allOnesUnlessZero(found);
    }
    for (int index = 0; index < collided; index++) {
      weights[scratch[index]] = get(ids[scratch[index]]);
    }
  }

  private static int allOnesUnlessZero(int value) {
    return (value | -value) >> 31;
  }
}
