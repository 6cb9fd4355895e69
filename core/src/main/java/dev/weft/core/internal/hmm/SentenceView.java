package dev.weft.core.internal.hmm;

import static dev.weft.core.internal.hmm.Priors.PER_COUNT;

import dev.weft.core.internal.counts.KnownWords;
import dev.weft.core.internal.counts.Side;
import dev.weft.core.internal.counts.Word;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;

/**
 * One sentence's words, and every factor of the model that depends on a single token. Frequencies
 * include the sentence's own tokens without storing them, so an unseen word is never a zero.
 *
 * <p>The chance that word {@code e} produces {@code f} is {@code links(e, f) * wordScale(e) +
 * (stemLinks(e, f) + stemPrior(f)) * shareOfStem(f) * stemScale(e)}.
 */
final class SentenceView {
  /** By state, and zero where no token stands. */
  final float[] wordScale;

  /** By state, and zero where no token stands. */
  final float[] stemScale;

  final float[] stemPrior;
  final float[] shareOfStem;
  final float[] frequency;

  /** The chance that the empty word is chosen and produces the token. */
  final float[] empty;

  private final Side side;
  private final KnownWords words;

  SentenceView(Side side, List<String> sentence) {
    int size = sentence.size();
    this.side = side;
    words = new KnownWords(side, sentence);
    wordScale = new float[BandedMatrix.width(size)];
    stemScale = new float[wordScale.length];
    stemPrior = new float[size];
    shareOfStem = new float[size];
    frequency = new float[size];
    empty = new float[size];
    Long2IntOpenHashMap ownWords = new Long2IntOpenHashMap(size, 0.5f);
    Long2IntOpenHashMap ownStems = new Long2IntOpenHashMap(size, 0.5f);
    for (int position = 0; position < size; position++) {
      Word word = words.word(position);
      ownWords.addTo(word.fingerprint(), 1);
      ownStems.addTo(word.stem().fingerprint(), 1);
    }
    float perToken = 1 / (float) (side.tokens() + size);
    float emptyScale =
        Priors.EMPTY_SHARE / ((float) side.habits().unlinked() * PER_COUNT + Priors.EMPTY);
    for (int position = 0; position < size; position++) {
      Word word = words.word(position);
      float seen = (float) (word.seen() + ownWords.get(word.fingerprint()));
      float stemSeen = (float) (word.stem().seen() + ownStems.get(word.stem().fingerprint()));
      float scale = 1 / ((float) word.linked() * PER_COUNT + Priors.WORD);
      wordScale[position + 1] = scale;
      stemScale[position + 1] =
          scale * Priors.WORD / ((float) word.stem().linked() * PER_COUNT + Priors.STEM);
      stemPrior[position] = Priors.STEM * (1 - Priors.COGNATE) * stemSeen * perToken;
      shareOfStem[position] = seen / stemSeen;
      frequency[position] = seen * perToken;
      float unlinked = (float) word.habits().unlinked() * PER_COUNT;
      empty[position] = emptyScale * (unlinked + Priors.EMPTY * frequency[position]);
    }
  }

  List<String> texts() {
    return words;
  }

  Side side() {
    return side;
  }

  int size() {
    return words.size();
  }

  Word word(int position) {
    return words.word(position);
  }
}
