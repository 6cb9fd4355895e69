package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.IdPrefixes;
import dev.weft.app.internal.cli.PairInput;
import dev.weft.app.internal.cli.ProgressLine;
import dev.weft.app.internal.client.FileSender;
import dev.weft.app.internal.client.LatestEvents;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.formats.internal.PairReader;
import dev.weft.schemas.Outcome;
import dev.weft.schemas.Receipt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code weft send}. */
@Command(
    name = "send",
    description = "Sends a file's pairs to the service, which learns from them.")
public final class SendCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private PairInput input;

  @Option(names = "--wait", description = "Print the links, one line for each line of input.")
  private boolean wait;

  @Option(
      names = "--id-prefix",
      paramLabel = "X",
      converter = IdPrefixes.class,
      description =
          "Give the pairs the ids X:LINE. By default X is a digest of the file, so sending it twice"
              + " changes nothing.")
  private @Nullable String idPrefix;

  @Option(
      names = "--sync",
      description = "With --id-prefix: also delete the pairs X:LINE that the file no longer holds.")
  private boolean sync;

  @Option(names = "--query", description = "Print the links, and have the model learn nothing.")
  private boolean query;

  @Option(
      names = "--links",
      paramLabel = "FILE",
      description = "Links that you know, a line for each line of input; an empty line gives none.")
  private @Nullable Path links;

  @Option(
      names = "--partial",
      description = "With --links: let Weft link the tokens that they leave out.")
  private boolean partial;

  @Mixin private ServiceOptions service;

  private final Console console;

  public SendCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkCall();
    // Reading the files first finds a wrong encoding or a bad link before anything is sent.
    String digest = input.digest(console);
    GivenLinks known = links == null ? null : GivenLinks.read(links, input, console);
    String prefix = idPrefix != null ? idPrefix : digest != null ? digest : IdPrefixes.fresh();
    try (ServiceClient client = service.connect();
        PairReader pairs = input.open(console)) {
      if (idPrefix == null && digest == null && wait) {
        console.note("The pairs get the ids " + prefix + ":LINE.");
      }
      FileSender.Extras extras =
          (value, entry) -> {
            value.setQuery(query);
            value.setPartial(partial);
            Optional.ofNullable(known)
                .map(given -> given.ofLine(entry.line()))
                .ifPresent(value::setLinks);
          };
      FileSender sender =
          new FileSender(
              client, service.model(), prefix, extras, problem -> input.refuse(console, problem));
      if (wait || query || sync) {
        Tally tally = new Tally();
        sender.sendAndWait(pairs, tally);
        return Math.max(sync ? deleteTheRest(client, prefix, tally) : 0, tally.status());
      }
      ProgressLine progress = new ProgressLine(console);
      long sent = sender.send(pairs, count -> progress.show("sending", count, 0));
      console.note(
          "Sent "
              + Remarks.pairs(sent)
              + " to model "
              + service.model()
              + ", with the ids "
              + prefix
              + ":LINE.");
    }
    return input.status();
  }

  private void checkCall() {
    if (sync && (idPrefix == null || query)) {
      throw new ParameterException(spec.commandLine(), "--sync needs --id-prefix, and no --query");
    }
    if (partial && links == null) {
      throw new ParameterException(spec.commandLine(), "--partial needs --links");
    }
  }

  private int deleteTheRest(ServiceClient client, String prefix, Tally tally) {
    Predicate<String> isGone =
        id -> {
          int line = IdPrefixes.lineOf(id, prefix);
          return line > 0 && !tally.linesWithPairs.get(line);
        };
    Set<String> gone = LatestEvents.read(client, service.model(), isGone, event -> true).keySet();
    Map<Outcome, Long> outcomes = new EnumMap<>(tally.outcomes);
    client
        .delete(service.model(), gone)
        .values()
        .forEach(receipt -> outcomes.merge(receipt.getOutcome(), 1L, Long::sum));
    StringJoiner summary =
        new StringJoiner(", ", "Synchronised " + prefix + ": ", ".")
            .setEmptyValue("Nothing to synchronise.");
    outcomes.forEach((outcome, count) -> summary.add(count + " " + outcome));
    console.note(summary.toString());
    Remarks.onRemoval(console, client.settle(service.model()), outcomes.keySet());
    return outcomes.containsKey(Outcome.rejected) ? 1 : 0;
  }

  /** Prints the answers, and notes what became of the lines. */
  private final class Tally implements FileSender.Answers {
    private final ProgressLine progress = new ProgressLine(console);
    private final Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);
    private final BitSet linesWithPairs = new BitSet();
    private long answered;

    @Override
    public void line(long number, @Nullable Receipt receipt) {
      answered++;
      if (receipt != null) {
        outcomes.merge(receipt.getOutcome(), 1L, Long::sum);
        linesWithPairs.set(sync ? Math.toIntExact(number) : 0);
      }
      if (wait || query) {
        console.print(
            receipt == null || receipt.getAlignment() == null
                ? ""
                : EventText.pharaoh(receipt.getAlignment()));
      }
    }

    @Override
    public void pause() {
      console.flush();
      if (input.canBeReadTwice()) {
        progress.show("aligning", answered, 0);
      }
    }

    int status() {
      if (!query && outcomes.containsKey(Outcome.answered)) {
        console.warn("model " + service.model() + " is frozen: it answered, and learned nothing");
      }
      return input.status();
    }
  }
}
