package dev.weft.store.internal.codec;

import dev.weft.core.internal.counts.Contribution;
import dev.weft.core.internal.counts.ExpectedLinks;
import dev.weft.core.internal.counts.WordPair;
import java.util.Arrays;
import java.util.List;

/**
 * What the counts take from one pair.
 *
 * <pre>
 * contribution = words(source) words(target) links
 * words        = count string*
 * links        = count (source target weight)*
 * </pre>
 */
public final class ContributionCodec {
  private ContributionCodec() {}

  public static void write(ByteWriter out, Contribution contribution) {
    writeWords(out, contribution.words().source());
    writeWords(out, contribution.words().target());
    writeLinks(out, contribution.links());
  }

  public static Contribution read(ByteReader in) {
    return new Contribution(new WordPair(readWords(in), readWords(in)), readLinks(in));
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

  static ExpectedLinks readLinks(ByteReader in) {
    long[] links = new long[in.count()];
    for (int index = 0; index < links.length; index++) {
      links[index] = ExpectedLinks.pack(in.integer(), in.integer(), in.integer());
    }
    return new ExpectedLinks(links);
  }
}
