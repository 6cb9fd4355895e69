package dev.weft.store.internal.codec;

import dev.weft.core.Sentence;
import dev.weft.core.SentencePair;

/**
 * A pair as it was typed and tokenised.
 *
 * <pre>
 * pair     = sentence sentence
 * sentence = string(text) count (gap length)*    in UTF-16 units; a gap runs from the last token
 * </pre>
 */
public final class SentenceCodec {
  private SentenceCodec() {}

  public static void write(ByteWriter out, SentencePair pair) {
    write(out, pair.source());
    write(out, pair.target());
  }

  public static SentencePair readPair(ByteReader in) {
    return new SentencePair(read(in), read(in));
  }

  private static void write(ByteWriter out, Sentence sentence) {
    out.string(sentence.text()).number(sentence.size());
    int end = 0;
    for (int position = 0; position < sentence.size(); position++) {
      out.number(sentence.start(position) - end);
      end = sentence.end(position);
      out.number(end - sentence.start(position));
    }
  }

  private static Sentence read(ByteReader in) {
    String text = in.string();
    int[] bounds = new int[2 * in.count()];
    int at = 0;
    for (int index = 0; index < bounds.length; index++) {
      at += in.integer();
      bounds[index] = at;
    }
    return Sentence.ofBounds(text, bounds);
  }
}
