package dev.weft.store.internal.codec;

import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.counts.Habits;
import dev.weft.core.internal.counts.Side;
import dev.weft.core.internal.counts.Word;
import java.util.Arrays;
import java.util.List;

/**
 * One of the {@link Counts#SHARDS} parts of a model's counts. Stems and margins are not stored.
 *
 * <pre>
 * shard = pairs words(source) words(target)     pairs is 0 in all shards but one
 * words = count (string seen habit{26} row)*
 * row   = count (string(target word) weight)*   empty for a target word
 * </pre>
 */
public final class ShardCodec {
  private ShardCodec() {}

  public static byte[] encode(Counts counts, int shard) {
    ByteWriter out = new ByteWriter().number(shard == Counts.PAIRS_SHARD ? counts.pairs() : 0);
    writeWords(out, counts.source().words(shard), counts.target());
    writeWords(out, counts.target().words(shard), counts.source());
    return out.toBytes();
  }

  /** Adds a shard to the counts. */
  public static void restore(byte[] shard, Counts counts) {
    ByteReader in = new ByteReader(shard);
    counts.restorePairs(in.number());
    readWords(in, counts.source(), counts);
    readWords(in, counts.target(), counts);
  }

  private static void writeWords(ByteWriter out, List<Word> words, Side other) {
    out.number(words.size());
    for (Word word : words) {
      out.string(word.text()).number(word.seen());
      for (int slot = 0; slot < Habits.SLOTS; slot++) {
        out.number(word.habits().slot(slot));
      }
      out.number(word.cells());
      word.forEachCell((id, weight) -> out.string(other.word(id).text()).number(weight));
    }
  }

  private static void readWords(ByteReader in, Side side, Counts counts) {
    long[] slots = new long[Habits.SLOTS];
    for (int words = in.count(); words > 0; words--) {
      String text = in.string();
      long seen = in.number();
      Arrays.setAll(slots, slot -> in.number());
      side.restore(text, seen, slots);
      for (int cells = in.count(); cells > 0; cells--) {
        counts.restoreCell(text, in.string(), in.number());
      }
    }
  }
}
