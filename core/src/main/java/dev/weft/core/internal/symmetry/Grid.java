package dev.weft.core.internal.symmetry;

import dev.weft.core.Link;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A growing set of one pair's links. */
final class Grid {
  private final LongSet cells = new LongOpenHashSet();
  private final IntSet sources = new IntOpenHashSet();
  private final IntSet targets = new IntOpenHashSet();

  Grid(List<Link> links) {
    links.forEach(this::add);
  }

  /** Ordered by source position, then target position. */
  List<Link> links() {
    return cells
        .longStream()
        .sorted()
        .mapToObj(cell -> new Link((int) (cell >>> Integer.SIZE), (int) cell, 1))
        .toList();
  }

  boolean has(int source, int target) {
    return cells.contains(cell(source, target));
  }

  /** How many of a link's two tokens have no link yet. */
  int freeTokens(Link link) {
    return (sources.contains(link.source()) ? 0 : 1) + (targets.contains(link.target()) ? 0 : 1);
  }

  /** True if any of a link's eight neighbours is here. */
  boolean touches(Link link) {
    return IntStream.range(0, 9)
        .anyMatch(at -> has(link.source() + at / 3 - 1, link.target() + at % 3 - 1));
  }

  /** True if a link has a neighbour in its row or column, and leaves no link with one in both. */
  boolean extendsALine(Link link) {
    int i = link.source();
    int j = link.target();
    if (hasNeighbour(i, j, 1, 0) == hasNeighbour(i, j, 0, 1)) {
      return false;
    }
    return IntStream.of(-1, 1)
        .noneMatch(
            step ->
                (has(i + step, j) && hasNeighbour(i + step, j, 0, 1))
                    || (has(i, j + step) && hasNeighbour(i, j + step, 1, 0)));
  }

  /** Sweeps until nothing more is taken. */
  void grow(List<Link> candidates, Predicate<Link> takes) {
    int before;
    do {
      before = cells.size();
      sweep(candidates, takes);
    } while (cells.size() > before);
  }

  /** Takes each candidate that passes, in order; it counts at once. */
  void sweep(List<Link> candidates, Predicate<Link> takes) {
    for (Link link : candidates) {
      if (!has(link.source(), link.target()) && takes.test(link)) {
        add(link);
      }
    }
  }

  private boolean hasNeighbour(int i, int j, int down, int across) {
    return has(i - down, j - across) || has(i + down, j + across);
  }

  private void add(Link link) {
    cells.add(cell(link.source(), link.target()));
    sources.add(link.source());
    targets.add(link.target());
  }

  private static long cell(int source, int target) {
    return (long) source << Integer.SIZE | Integer.toUnsignedLong(target);
  }
}
