package dev.weft.core.internal.counts;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A pair's sparse, quantised expected links, ordered by source position, then target position. */
public final class ExpectedLinks {
  private final long[] links;

  /** Takes over an array of links made by {@link #pack}, and sorts it. */
  public ExpectedLinks(long[] links) {
    if (!isSorted(links)) {
      Arrays.sort(links);
    }
    this.links = links;
  }

  /** One link as a number. The weight is in units of {@link Counts#ONE}. */
  public static long pack(int source, int target, int weight) {
    return (long) source << 48 | (long) target << 32 | weight;
  }

  public int size() {
    return links.length;
  }

  public int source(int index) {
    return (int) (links[index] >>> 48);
  }

  public int target(int index) {
    return (int) (links[index] >>> 32) & 0xffff;
  }

  public int weight(int index) {
    return (int) links[index];
  }

  /** One past the last link that has the same source position as this one. */
  int endOfSource(int index) {
    int end = index + 1;
    while (end < links.length && source(end) == source(index)) {
      end++;
    }
    return end;
  }

  /** The same links with source and target exchanged, by a counting sort. */
  ExpectedLinks transposed(int targets) {
    int[] starts = new int[targets + 1];
    for (int index = 0; index < links.length; index++) {
      starts[target(index) + 1]++;
    }
    for (int target = 0; target < targets; target++) {
      starts[target + 1] += starts[target];
    }
    long[] exchanged = new long[links.length];
    for (int index = 0; index < links.length; index++) {
      exchanged[starts[target(index)]++] = pack(target(index), source(index), weight(index));
    }
    return new ExpectedLinks(exchanged);
  }

  private static boolean isSorted(long[] links) {
    for (int index = 1; index < links.length; index++) {
      if (links[index - 1] > links[index]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExpectedLinks that && Arrays.equals(links, that.links);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(links);
  }
}
