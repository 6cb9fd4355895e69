package dev.weft.app.internal.remote;

import dev.weft.core.Link;
import dev.weft.core.Sentence;
import dev.weft.core.SentencePair;
import dev.weft.formats.internal.links.LinkFormat;
import dev.weft.schemas.Token;
import java.util.List;

/** Reads alignment events back into the core's terms. */
public final class EventText {
  private EventText() {}

  public static dev.weft.core.Alignment alignment(dev.weft.schemas.Alignment event) {
    return new dev.weft.core.Alignment(
        event.getLinks().stream()
            .map(link -> new Link(link.getSource(), link.getTarget(), link.getProbability()))
            .toList(),
        event.getScore());
  }

  static SentencePair pair(dev.weft.schemas.Alignment event) {
    return new SentencePair(
        sentence(event.getSource(), event.getSourceTokens()),
        sentence(event.getTarget(), event.getTargetTokens()));
  }

  /** The two sentences, then each linked source word with its translation. */
  public static List<String> readable(dev.weft.schemas.Alignment event) {
    return LinkFormat.readable(pair(event), alignment(event));
  }

  private static Sentence sentence(String text, List<Token> tokens) {
    int[] bounds = new int[2 * tokens.size()];
    boolean pointsAreUnits = text.codePointCount(0, text.length()) == text.length();
    for (int at = 0, unit = 0, point = 0; at < bounds.length; at++) {
      int next = at % 2 == 0 ? tokens.get(at / 2).getStart() : tokens.get(at / 2).getEnd();
      unit = pointsAreUnits ? next : text.offsetByCodePoints(unit, next - point);
      bounds[at] = unit;
      point = next;
    }
    return Sentence.ofBounds(text, bounds);
  }
}
