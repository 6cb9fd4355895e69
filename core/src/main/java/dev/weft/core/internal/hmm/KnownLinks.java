package dev.weft.core.internal.hmm;

import dev.weft.core.Alignment;
import dev.weft.core.InvalidPairException;
import dev.weft.core.Link;
import dev.weft.core.SentencePair;
import dev.weft.core.internal.counts.Contribution;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.counts.ExpectedLinks;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Links that a user gave with a pair.
 *
 * @param links without repeats and in order, as {@link #of} makes them
 * @param partial true if the model is to link the tokens that these leave out
 */
public record KnownLinks(List<Link> links, boolean partial) {
  public static final int MAX_LINKS = 4 * SentencePair.MAX_TOKENS;

  private static final Comparator<Link> IN_ORDER =
      Comparator.comparingInt(Link::source).thenComparingInt(Link::target);

  /**
   * Checks links against their pair.
   *
   * @throws InvalidPairException with the cause
   */
  public static KnownLinks of(SentencePair pair, List<Link> given, boolean partial) {
    if (given.size() > MAX_LINKS) {
      throw new InvalidPairException(given.size() + " links are given; the limit is " + MAX_LINKS);
    }
    Set<Link> links = new TreeSet<>(IN_ORDER);
    int sources = pair.source().size();
    int targets = pair.target().size();
    for (Link link : given) {
      if (Math.min(link.source(), link.target()) < 0
          || link.source() >= sources
          || link.target() >= targets) {
        throw new InvalidPairException(
            "the link "
                + link.source()
                + "-"
                + link.target()
                + " lies outside a pair of "
                + sources
                + " and "
                + targets
                + " tokens");
      }
      links.add(new Link(link.source(), link.target(), 1));
    }
    return new KnownLinks(List.copyOf(links), partial);
  }

  /** The model's estimate, with these links in place of its own wherever they have a say. */
  public Estimate overrule(Estimate own) {
    BitSet sources = new BitSet();
    BitSet targets = new BitSet();
    LongArrayList expected = new LongArrayList();
    for (Link link : links) {
      sources.set(link.source());
      targets.set(link.target());
      expected.add(ExpectedLinks.pack(link.source(), link.target(), Counts.TAUGHT));
    }
    List<Link> shown = new ArrayList<>(links);
    if (partial) {
      own.alignment().links().stream()
          .filter(link -> !sources.get(link.source()) && !targets.get(link.target()))
          .forEach(shown::add);
      shown.sort(IN_ORDER);
      ExpectedLinks guessed = own.contribution().links();
      for (int index = 0; index < guessed.size(); index++) {
        int i = guessed.source(index);
        int j = guessed.target(index);
        if (!sources.get(i) && !targets.get(j)) {
          expected.add(ExpectedLinks.pack(i, j, guessed.weight(index)));
        }
      }
    }
    return new Estimate(
        new Alignment(shown, own.alignment().score()),
        new Contribution(own.contribution().words(), new ExpectedLinks(expected.toLongArray())));
  }
}
