package dev.weft.store.internal.codec;

import dev.weft.core.Link;
import dev.weft.core.SentencePair;
import dev.weft.core.internal.hmm.KnownLinks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Links as users see them.
 *
 * <pre>
 * links = count (source target float)*
 * known = 0 | 1 flag(partial) links
 * </pre>
 */
public final class LinksCodec {
  private LinksCodec() {}

  public static void writeKnown(ByteWriter out, @Nullable KnownLinks known) {
    out.flag(known != null);
    if (known != null) {
      write(out.flag(known.partial()), known.links());
    }
  }

  public static @Nullable KnownLinks readKnown(ByteReader in, SentencePair pair) {
    if (!in.flag()) {
      return null;
    }
    boolean partial = in.flag();
    return KnownLinks.of(pair, read(in, pair), partial);
  }

  static void write(ByteWriter out, List<Link> links) {
    out.number(links.size());
    for (Link link : links) {
      out.number(link.source()).number(link.target()).real(link.probability());
    }
  }

  static List<Link> read(ByteReader in, SentencePair pair) {
    List<Link> links = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      links.add(
          new Link(in.below(pair.source().size()), in.below(pair.target().size()), in.realFloat()));
    }
    return links;
  }
}
