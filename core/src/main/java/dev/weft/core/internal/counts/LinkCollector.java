package dev.weft.core.internal.counts;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Makes a pair's expected links from two directions' posteriors. A link counts as their geometric
 * mean: the plain product would shrink every uncertain link, and learning would stall.
 */
public final class LinkCollector {
  public static final int MAX_LINKS_PER_TOKEN = 16;

  /** A pair with no more links keeps them all: a young model learns from its faint ones. */
  public static final int FEW_LINKS = 2048;

  private static final float CUT_OFF = 0.005f;

  private final int sources;
  private final int targets;
  private final LongArrayList links;

  public LinkCollector(int sources, int targets) {
    this.sources = sources;
    this.targets = targets;
    links = new LongArrayList(2 * (sources + targets));
  }

  public void offer(int source, int target, float forward, float reverse) {
    if (forward * reverse > CUT_OFF * CUT_OFF) {
      int weight = (int) (Math.sqrt(forward * reverse) * Counts.ONE + 0.5);
      links.add(ExpectedLinks.pack(source, target, Math.min(Counts.ONE, weight)));
    }
  }

  /** Of many links, keeps the heaviest while neither of their tokens is full. */
  public ExpectedLinks collect() {
    ExpectedLinks all = new ExpectedLinks(links.toLongArray());
    if (all.size() <= FEW_LINKS) {
      return all;
    }
    int[] bySource = new int[sources];
    int[] byTarget = new int[targets];
    long[] heaviestFirst = new long[all.size()];
    for (int index = 0; index < all.size(); index++) {
      heaviestFirst[index] = (long) -all.weight(index) << Integer.SIZE | index;
    }
    Arrays.sort(heaviestFirst);

    LongArrayList kept = new LongArrayList(all.size());
    for (long entry : heaviestFirst) {
      int index = (int) entry;
      int i = all.source(index);
      int j = all.target(index);
      if (bySource[i] < MAX_LINKS_PER_TOKEN && byTarget[j] < MAX_LINKS_PER_TOKEN) {
        bySource[i]++;
        byTarget[j]++;
        kept.add(ExpectedLinks.pack(i, j, all.weight(index)));
      }
    }
    return new ExpectedLinks(kept.toLongArray());
  }
}
