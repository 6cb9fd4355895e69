package dev.weft.core;

import java.util.List;

/**
 * The links of one sentence pair.
 *
 * @param links ordered by source position, then target position
 * @param score how much likelier each side is given the other than by word frequency alone, in nats
 *     per token; finite, and higher for a likelier translation
 */
public record Alignment(List<Link> links, double score) {
  public Alignment {
    links = List.copyOf(links);
  }

  /** The links as other aligners write them: {@code 0-0 1-2 2-1}. */
  public String toPharaoh() {
    StringBuilder line = new StringBuilder(6 * links.size());
    for (Link link : links) {
      if (!line.isEmpty()) {
        line.append(' ');
      }
      line.append(link.source()).append('-').append(link.target());
    }
    return line.toString();
  }
}
