package dev.weft.store.internal.codec;

import dev.weft.core.Alignment;
import dev.weft.core.Link;
import dev.weft.core.Sentence;
import dev.weft.core.SentencePair;
import dev.weft.core.internal.counts.Contribution;
import dev.weft.core.internal.counts.WordPair;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A pair in a model's corpus: enough to publish it again, and to subtract it exactly.
 *
 * <pre>
 * version sequence revision reason modelVersion pair metadata score links words words expected
 * links = count (source target float)*
 * words = 0, if they are the tokens as typed | 1 count string*
 * </pre>
 *
 * <p>Folded words are stored because a newer JDK's Unicode tables may fold a token differently.
 *
 * @param sequence the place of the pair's first arrival in its model, from 0
 */
public record StoredPair(
    long sequence,
    Revision revision,
    SentencePair pair,
    Map<String, String> metadata,
    Alignment alignment,
    Contribution contribution) {
  private static final int VERSION = 1;

  private static final List<Reason> REASON_BY_CODE =
      List.of(Reason.LIVE, Reason.CORRECTED, Reason.REFINED);

  /** Why a revision was made. */
  public enum Reason {
    LIVE,
    CORRECTED,
    REFINED
  }

  /** The latest publication of a pair. Numbers count from 1. */
  public record Revision(int number, Reason reason, long modelVersion) {}

  public byte[] toBytes() {
    ByteWriter out = new ByteWriter().number(VERSION).number(sequence);
    out.number(revision.number())
        .number(REASON_BY_CODE.indexOf(revision.reason()))
        .number(revision.modelVersion());
    SentenceCodec.write(out, pair);
    out.strings(metadata).real(alignment.score()).number(alignment.links().size());
    for (Link link : alignment.links()) {
      out.number(link.source()).number(link.target()).real(link.probability());
    }
    writeWords(out, contribution.words().source(), pair.source());
    writeWords(out, contribution.words().target(), pair.target());
    ContributionCodec.writeLinks(out, contribution.links());
    return out.toBytes();
  }

  public static StoredPair fromBytes(byte[] bytes) {
    ByteReader in = new ByteReader(bytes).expectVersion("stored pair", VERSION);
    long sequence = in.number();
    Revision revision = new Revision(in.integer(), REASON_BY_CODE.get(in.integer()), in.number());
    SentencePair pair = SentenceCodec.readPair(in);
    Map<String, String> metadata = in.strings();
    double score = in.realDouble();
    List<Link> links = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      links.add(new Link(in.integer(), in.integer(), in.realFloat()));
    }
    WordPair words = new WordPair(readWords(in, pair.source()), readWords(in, pair.target()));
    Contribution contribution = new Contribution(words, ContributionCodec.readLinks(in));
    return new StoredPair(
        sequence, revision, pair, metadata, new Alignment(links, score), contribution);
  }

  private static void writeWords(ByteWriter out, List<String> words, Sentence typed) {
    boolean folded = false;
    for (int position = 0; position < words.size() && !folded; position++) {
      String word = words.get(position);
      int start = typed.start(position);
      folded =
          word.length() != typed.end(position) - start || !typed.text().startsWith(word, start);
    }
    out.flag(folded);
    if (folded) {
      ContributionCodec.writeWords(out, words);
    }
  }

  private static List<String> readWords(ByteReader in, Sentence typed) {
    return in.flag() ? ContributionCodec.readWords(in) : typed.tokens();
  }
}
