package dev.weft.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The contenders' results on each corpus, as Markdown. */
record Standings(Map<String, Map<Contender, Result>> rows) {
  String accuracy() {
    String published =
        Published.ALL.stream()
            .map(figure -> figure.aligner() + " " + figure.errorRate())
            .collect(joining(", "));
    return table(result -> String.format(Locale.ROOT, "%.1f", result.errorRate()))
        + String.format(
            Locale.ROOT,
            "\nOver these %d rows, Weft's AER averages **%.2f** of eflomal's better setting, and"
                + " that of one pass %.2f.\n\n",
            rows.size(),
            meanRatio(Contender.DEFAULT),
            meanRatio(Contender.ONE_PASS))
        + "Published for the Hansards test pairs, with pretrained transformers, and not measured"
        + " here:\n"
        + published
        + ".";
  }

  String cost() {
    return table(
        result ->
            String.format(Locale.ROOT, "%.1f s, %.0f MB", result.cpu(), result.cost().megabytes()));
  }

  private double meanRatio(Contender contender) {
    return rows.values().stream()
        .mapToDouble(
            row ->
                errorRate(row, contender)
                    / Math.min(
                        errorRate(row, Contender.EFLOMAL),
                        errorRate(row, Contender.EFLOMAL_PREFIXES)))
        .average()
        .orElseThrow();
  }

  private String table(Function<Result, String> cell) {
    StringBuilder table = new StringBuilder(line("Corpus", Contender::title));
    table.append("|---".repeat(Contender.values().length + 1)).append("|\n");
    rows.forEach(
        (choice, row) ->
            table.append(
                line(
                    "`" + choice + "`",
                    contender ->
                        row.containsKey(contender) ? cell.apply(row.get(contender)) : "–")));
    return table.toString();
  }

  private static String line(String head, Function<Contender, String> cell) {
    return Stream.of(Contender.values())
        .map(cell)
        .collect(joining(" | ", "| " + head + " | ", " |\n"));
  }

  private static double errorRate(Map<Contender, Result> row, Contender contender) {
    return requireNonNull(row.get(contender)).errorRate();
  }
}
