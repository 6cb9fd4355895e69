package dev.weft.core.internal.symmetry;

import dev.weft.core.Link;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Ways to join two directions' links (Och and Ney 2003; Koehn, Och and Marcu 2003). */
public enum Heuristic {
  INTERSECT,
  UNION,
  REFINED,
  GROW_DIAG,
  GROW_DIAG_FINAL,
  GROW_DIAG_FINAL_AND;

  /** The name that users write. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Where the two disagree and only one link can be taken, the forward one is. */
  public List<Link> join(List<Link> forward, List<Link> reverse) {
    Grid one = new Grid(forward);
    Grid other = new Grid(reverse);
    List<Link> union = new Grid(Stream.concat(forward.stream(), reverse.stream()).toList()).links();
    if (this == UNION) {
      return union;
    }
    Grid taken =
        new Grid(
            one.links().stream().filter(link -> other.has(link.source(), link.target())).toList());
    if (this == REFINED) {
      taken.grow(union, link -> taken.freeTokens(link) == 2 || taken.extendsALine(link));
    } else if (this != INTERSECT) {
      taken.grow(union, link -> taken.freeTokens(link) > 0 && taken.touches(link));
    }
    if (this == GROW_DIAG_FINAL || this == GROW_DIAG_FINAL_AND) {
      int needed = this == GROW_DIAG_FINAL ? 1 : 2;
      taken.sweep(one.links(), link -> taken.freeTokens(link) >= needed);
      taken.sweep(other.links(), link -> taken.freeTokens(link) >= needed);
    }
    return taken.links();
  }
}
