package dev.weft.core.internal.counts;

import dev.weft.core.Sentence;
import dev.weft.core.SentencePair;
import java.util.Arrays;
import java.util.List;

/** A sentence pair as the model sees it: words with case and Unicode form folded. */
public record WordPair(List<String> source, List<String> target) {
  public static WordPair of(SentencePair pair) {
    return new WordPair(fold(pair.source()), fold(pair.target()));
  }

  /** The number of possible links, which is what aligning the pair costs. */
  public int cells() {
    return source.size() * target.size();
  }

  /** The same pair with source and target exchanged. */
  public WordPair reversed() {
    return new WordPair(target, source);
  }

  private static List<String> fold(Sentence sentence) {
    String[] words = new String[sentence.size()];
    for (int position = 0; position < words.length; position++) {
      words[position] = Folding.word(sentence.token(position));
    }
    return Arrays.asList(words);
  }
}
