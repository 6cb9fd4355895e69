package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.cli.Inputs;
import dev.weft.core.internal.scoring.LinkSet;
import dev.weft.core.internal.scoring.Matches;
import dev.weft.formats.internal.LineReader;
import dev.weft.formats.internal.PharaohReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weft eval}. */
@Command(name = "eval", description = "Scores links against gold links, in percent.")
public final class EvalCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "GOLD",
      description = "A line per pair: 0-1 is a sure link, 0?1 or 0p1 a possible one.")
  private Path goldFile;

  @Parameters(
      index = "1",
      paramLabel = "LINKS",
      description = "The links to score; - is standard input. If longer, its last lines count.")
  private Path linksFile;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "The weight of precision in F, from 0 to 1 (default: ${DEFAULT-VALUE}).")
  private double alpha = 0.5;

  @Option(
      names = "--gold-base",
      paramLabel = "0|1",
      description = "The gold's first position (default: found from the links).")
  private @Nullable Integer goldBase;

  private final Console console;

  public EvalCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    checkCall();
    List<LinkSet> gold;
    try (LineReader lines = Inputs.open(console, goldFile, null)) {
      gold = PharaohReader.readLast(lines, Integer.MAX_VALUE);
    }
    if (Matches.of(gold, gold).found() == 0) {
      throw new Failure(goldFile + ": holds no links to score against");
    }
    Matches matches = match(gold, readLinks(gold.size()));
    print("precision", matches.precision());
    print("recall", matches.recall());
    print("f", matches.measureF(alpha));
    print("aer", matches.errorRate());
    return 0;
  }

  private void checkCall() {
    if (!(alpha >= 0 && alpha <= 1)) {
      throw new ParameterException(spec.commandLine(), "--alpha must be from 0 to 1");
    }
    if (goldBase != null && goldBase != 0 && goldBase != 1) {
      throw new ParameterException(spec.commandLine(), "--gold-base must be 0 or 1");
    }
    if (Inputs.isStandardInput(goldFile) && Inputs.isStandardInput(linksFile)) {
      throw new ParameterException(spec.commandLine(), "only one file can be standard input");
    }
  }

  private List<LinkSet> readLinks(int pairs) throws IOException {
    try (LineReader lines = Inputs.open(console, linksFile, null)) {
      List<LinkSet> links = PharaohReader.readLast(lines, pairs);
      String lengths =
          lines.name() + " has " + lines.number() + " lines and " + goldFile + " " + pairs;
      if (links.size() < pairs) {
        throw new Failure(lengths + "; every gold line needs a line of links");
      }
      if (lines.number() > pairs) {
        console.warn(lengths + "; scoring the last " + pairs);
      }
      return links;
    }
  }

  private Matches match(List<LinkSet> gold, List<LinkSet> links) {
    Matches asWritten = Matches.of(gold, links);
    if (goldBase != null && goldBase == 0) {
      return asWritten;
    }
    if (!gold.stream().allMatch(LinkSet::avoidsZero)) {
      if (goldBase != null) {
        throw new Failure(goldFile + ": uses position 0, so it cannot count from 1");
      }
      return asWritten;
    }
    Matches shifted = Matches.of(gold.stream().map(LinkSet::lessOne).toList(), links);
    if (goldBase != null) {
      return shifted;
    }
    // A small gold set may leave every first word unlinked, so the links have a say.
    if (shifted.errorRate() >= asWritten.errorRate()) {
      return asWritten;
    }
    console.warn(goldFile + " counts from 1, and is read so; --gold-base 0 overrules this");
    return shifted;
  }

  private void print(String measure, double share) {
    console.print(String.format(Locale.ROOT, "%-9s %6.2f", measure, 100 * share));
  }
}
