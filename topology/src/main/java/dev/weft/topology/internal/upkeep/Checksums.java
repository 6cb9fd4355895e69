package dev.weft.topology.internal.upkeep;

import dev.weft.core.internal.counts.Counts;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.codec.CountsCodec;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.codec.WeightsCodec;
import dev.weft.store.internal.file.Section;
import dev.weft.store.internal.state.StoredModel;
import java.util.HexFormat;
import java.util.List;

/**
 * What one replica's parameters add up to.
 *
 * @param weights empty unless the learner is the exponentiated gradient
 */
record Checksums(String counts, String weights) {
  /** Takes a pass over the parameters. */
  static Checksums of(StoredModel model) {
    return new Checksums(
        model.counts().checksum(),
        model.settings().usesGradient() ? WeightsCodec.checksum(model.weights().learner()) : "");
  }

  /** The checksum of some counts as a number. That of a sum of counts is the sum of theirs. */
  private static long number(Counts counts) {
    return HexFormat.fromHexDigitsToLong(counts.checksum());
  }

  static long ofPairs(List<StoredPair> pairs) {
    Counts counts = new Counts();
    pairs.forEach(pair -> counts.add(pair.contribution()));
    return number(counts);
  }

  static long ofCounts(Section block) {
    Counts counts = new Counts();
    CountsCodec.restore(block.bytes(), counts, Counts.ALL_SHARDS);
    return number(counts);
  }

  static long ofDictionary(Section block) {
    Counts counts = new Counts();
    block.entries().forEach(entry -> counts.apply(entry, 1, Counts.ALL_SHARDS));
    return number(counts);
  }

  void write(ByteWriter out) {
    out.string(counts).string(weights);
  }

  static Checksums read(ByteReader in) {
    return new Checksums(in.string(), in.string());
  }
}
