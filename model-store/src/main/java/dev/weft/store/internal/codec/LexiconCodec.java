package dev.weft.store.internal.codec;

import dev.weft.core.internal.counts.Lexicon;

/**
 * A lexicon's entry on its way to a client.
 *
 * <pre>
 * entry = string(source) string(target) double(count) double double
 * </pre>
 */
public final class LexiconCodec {
  private LexiconCodec() {}

  public static void write(ByteWriter out, Lexicon.Entry entry) {
    out.string(entry.source()).string(entry.target()).real(entry.count());
    out.real(entry.targetGivenSource()).real(entry.sourceGivenTarget());
  }

  public static Lexicon.Entry read(ByteReader in) {
    return new Lexicon.Entry(
        in.string(), in.string(), in.realDouble(), in.realDouble(), in.realDouble());
  }
}
