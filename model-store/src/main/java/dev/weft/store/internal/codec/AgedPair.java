package dev.weft.store.internal.codec;

import dev.weft.core.SentencePair;
import java.nio.ByteBuffer;

/**
 * What stays of a pair whose text is no longer retained: enough to know it again.
 *
 * <pre>
 * aged = string(id) revision digest
 * </pre>
 */
public record AgedPair(String id, int revision, long digest) {
  public static AgedPair of(StoredPair pair) {
    return new AgedPair(pair.id(), pair.revision().number(), digestOf(pair.pair()));
  }

  public static AgedPair read(ByteReader in) {
    return new AgedPair(in.string(), in.integer(), in.number());
  }

  public void write(ByteWriter out) {
    out.string(id).number(revision).number(digest);
  }

  public boolean was(SentencePair pair) {
    return digest == digestOf(pair);
  }

  private static long digestOf(SentencePair pair) {
    ByteWriter out = new ByteWriter();
    SentenceCodec.write(out, pair);
    return ByteBuffer.wrap(Digests.sha256().digest(out.toBytes())).getLong();
  }
}
