package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Console;
import dev.weft.schemas.Alignment;
import dev.weft.schemas.Link;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Alignment events as text. */
public final class EventText {
  private EventText() {}

  static String pharaoh(Alignment event) {
    StringJoiner line = new StringJoiner(" ");
    event.getLinks().forEach(link -> line.add(link.getSource() + "-" + link.getTarget()));
    return line.toString();
  }

  /** The two sentences, then each linked source word with its translation. */
  public static List<String> readable(Alignment event) {
    Map<Integer, StringJoiner> translations = new TreeMap<>();
    for (Link link : event.getLinks()) {
      translations
          .computeIfAbsent(link.getSource(), source -> new StringJoiner(" "))
          .add(event.getTargetTokens().get(link.getTarget()).getText());
    }
    StringJoiner links = new StringJoiner("  ").setEmptyValue("(no links)");
    translations.forEach(
        (source, words) ->
            links.add("[" + event.getSourceTokens().get(source).getText() + " → " + words + "]"));
    return Stream.of(event.getSource(), event.getTarget(), links.toString())
        .map(line -> "  " + Console.harmless(line))
        .toList();
  }
}
