package dev.weft.formats.internal.pairs;

import dev.weft.formats.internal.text.TextInput;
import dev.weft.formats.internal.units.Columns;
import dev.weft.formats.internal.units.Dialect;
import dev.weft.formats.internal.units.Gettext;
import dev.weft.formats.internal.units.JsonLines;
import dev.weft.formats.internal.units.PairLines;
import dev.weft.formats.internal.units.Table;
import dev.weft.formats.internal.units.Tmx;
import dev.weft.formats.internal.units.Units;
import dev.weft.formats.internal.units.Xliff;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of file that hold pairs. */
public enum Format {
  TEXT,
  TSV,
  QUOTED_TSV,
  CSV,
  JSONL,
  TMX,
  XLIFF,
  PO;

  private static final Pattern XML =
      Pattern.compile("\\s*+<(\\?xml\\s|!DOCTYPE\\s|!--|(\\w+:)?(tmx|xliff)[\\s>])");
  private static final Pattern XML_ROOT = Pattern.compile("<(?:\\w+:)?(tmx|xliff)[\\s>]");
  private static final Pattern JSON =
      Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"[^\"\n]{1,100}\"\\s*+:");
  private static final Pattern GETTEXT = Pattern.compile("(msgid|msgctxt)\\s+\".*\"");
  private static final int SAMPLED_LINES = 100;

  /** The name that users write. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** What a file plainly holds outranks its name. */
  static Format detect(TextInput text, Columns.Wish columns) throws IOException {
    Format format = byNameAndContent(text);
    boolean isTable = format == TSV || (format == TEXT && !columns.chosen().isEmpty());
    if (!isTable) {
      return format;
    }
    String sample = text.sample();
    if (!sample.contains("\t") && (format == TEXT || Dialect.ofCsv(sample).hasHeader(sample))) {
      return CSV;
    }
    return Dialect.ofTsv(sample).quoted() ? QUOTED_TSV : TSV;
  }

  private static Format byNameAndContent(TextInput text) throws IOException {
    String start = text.firstLines();
    String ending =
        text.name()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("\\.gz$", "")
            .replaceFirst("(?s).*\\.", "");
    List<String> lines =
        start.lines().filter(line -> !line.isBlank()).limit(SAMPLED_LINES).toList();
    if (!lines.isEmpty()
        && lines.get(0).contains("|||")
        && !lines.get(0).matches("\\s*([{\\[]\\s*[{\"]|<\\?xml).*")
        && 2 * count(lines, "|||") > lines.size()) {
      return TEXT;
    }
    if (XML.matcher(start).lookingAt()) {
      Matcher root = XML_ROOT.matcher(text.sample());
      return (root.find() ? root.group(1).equals("xliff") : ending.contains("xl")) ? XLIFF : TMX;
    }
    if (JSON.matcher(start).lookingAt() || ending.matches("jsonl?|ndjson")) {
      return JSONL;
    }
    if (ending.matches("pot?")
        || start
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .limit(1)
            .anyMatch(line -> GETTEXT.matcher(line.strip()).matches())) {
      return PO;
    }
    return ending.equals("tsv") ? TSV : ending.equals("csv") ? CSV : untold(text, lines);
  }

  /** A name that says nothing: lines of pairs, unless they can only be a table's. */
  private static Format untold(TextInput text, List<String> lines) throws IOException {
    if (lines.isEmpty() || count(lines, "|||") > 0) {
      return TEXT;
    }
    if (count(lines, "\t") > 0) {
      return lines.size() > 1
              && 10
                      * lines.stream()
                          .filter(line -> line.strip().split("\t+", -1).length > 2)
                          .count()
                  >= 9L * lines.size()
          ? TSV
          : TEXT;
    }
    return Dialect.ofCsv(text.firstLines()).hasHeader(text.firstLines()) ? CSV : TEXT;
  }

  Units open(TextInput text, Columns.Wish columns) throws IOException {
    return switch (this) {
      case TEXT -> new PairLines(text);
      case TSV -> new Table(text, new Dialect('\t', false), columns);
      case QUOTED_TSV -> new Table(text, new Dialect('\t', true), columns);
      case CSV -> new Table(text, Dialect.ofCsv(text.sample()), columns);
      case JSONL -> JsonLines.open(text, columns.chosen());
      case TMX -> new Tmx(text);
      case XLIFF -> new Xliff(text);
      case PO -> new Gettext(text);
    };
  }

  private static long count(List<String> lines, String mark) {
    return lines.stream().filter(line -> line.contains(mark)).count();
  }
}
