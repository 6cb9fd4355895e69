package dev.weft.store.internal.codec;

import dev.weft.core.internal.counts.Contribution;
import dev.weft.core.internal.counts.DictionaryEntry;
import dev.weft.core.internal.counts.ExpectedLinks;
import dev.weft.core.internal.counts.WordPair;
import java.util.Arrays;
import java.util.List;

/**
 * What the counts take from a pair, or from a dictionary.
 *
 * <pre>
 * contribution = words links
 * entry        = words weight
 * words        = count string* count string*       source, then target
 * links        = count (source target weight)*
 * </pre>
 */
public final class ContributionCodec {
  private ContributionCodec() {}

  public static void write(ByteWriter out, Contribution contribution) {
    writePair(out, contribution.words());
    writeLinks(out, contribution.links());
  }

  public static Contribution read(ByteReader in) {
    WordPair words = readPair(in);
    return new Contribution(words, readLinks(in, words));
  }

  public static void writeEntry(ByteWriter out, DictionaryEntry entry) {
    writePair(out, entry.words());
    out.number(entry.weight());
  }

  public static DictionaryEntry readEntry(ByteReader in) {
    return new DictionaryEntry(readPair(in), in.integer());
  }

  public static void writePair(ByteWriter out, WordPair words) {
    writeWords(out, words.source());
    writeWords(out, words.target());
  }

  public static WordPair readPair(ByteReader in) {
    return new WordPair(readWords(in), readWords(in));
  }

  static void writeWords(ByteWriter out, List<String> words) {
    out.number(words.size());
    for (String word : words) {
      out.string(word);
    }
  }

  static List<String> readWords(ByteReader in) {
    String[] words = new String[in.count()];
    for (int position = 0; position < words.length; position++) {
      words[position] = in.string();
    }
    return Arrays.asList(words);
  }

  static void writeLinks(ByteWriter out, ExpectedLinks links) {
    out.number(links.size());
    for (int index = 0; index < links.size(); index++) {
      out.number(links.source(index)).number(links.target(index)).number(links.weight(index));
    }
  }

  static ExpectedLinks readLinks(ByteReader in, WordPair words) {
    long[] links = new long[in.count()];
    for (int index = 0; index < links.length; index++) {
      links[index] =
          ExpectedLinks.pack(
              in.below(words.source().size()), in.below(words.target().size()), in.integer());
    }
    return new ExpectedLinks(links);
  }
}
