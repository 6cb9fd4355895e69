package dev.weft.app.internal.remote;

import static java.util.Objects.requireNonNullElse;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Converters;
import dev.weft.app.internal.cli.IdPrefixes;
import dev.weft.app.internal.cli.Inputs;
import dev.weft.app.internal.client.LatestEvents;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.formats.internal.LineReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft links}. */
@Command(name = "links", description = "Prints the latest links of what was sent, in its order.")
public final class LinksCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description =
          "A file that was sent. It gives the ids, unless --id-prefix does, and the number of lines.")
  private @Nullable Path file;

  @Option(
      names = "--id-prefix",
      paramLabel = "X",
      converter = IdPrefixes.class,
      description =
          "Print the pairs X:LINE, each on its line. With neither this nor a file: all pairs.")
  private @Nullable String idPrefix;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converters.Encoding.class,
      description = "The file's encoding.")
  private @Nullable Charset encoding;

  @Mixin private ServiceOptions service;

  private final Console console;

  private record Latest(long sequence, String links) {}

  public LinksCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    String prefix = idPrefix;
    long lines = 0;
    if (file != null) {
      try (LineReader reader = Inputs.open(console, file, encoding)) {
        prefix = requireNonNullElse(prefix, IdPrefixes.digestOf(reader));
        lines = reader.number();
      }
    }
    Map<String, Latest> latest = read(prefix == null ? "" : prefix + ":");
    if (latest.isEmpty() && (file == null || lines > 0)) {
      console.warn(
          "model "
              + service.model()
              + " has no pairs"
              + (prefix == null ? "" : " with the ids " + prefix + ":LINE"));
    }
    prefix = prefix != null ? prefix : soleFile(latest.keySet());
    if (prefix == null) {
      latest.values().stream()
          .sorted(Comparator.comparingLong(Latest::sequence))
          .forEach(pair -> console.print(pair.links()));
    } else {
      printByLine(latest, prefix, lines);
    }
    return 0;
  }

  private Map<String, Latest> read(String start) {
    try (ServiceClient client = service.connect()) {
      return LatestEvents.read(
          client,
          service.model(),
          id -> id.startsWith(start),
          event -> new Latest(event.getSequence(), EventText.pharaoh(event)));
    }
  }

  /** The prefix, if the ids look like the lines of one file, with no more holes than pairs. */
  private static @Nullable String soleFile(Set<String> ids) {
    String first = ids.stream().findFirst().orElse("");
    String prefix = first.substring(0, Math.max(0, first.lastIndexOf(':')));
    boolean fits =
        !prefix.startsWith("@")
            && ids.stream()
                .mapToInt(id -> IdPrefixes.lineOf(id, prefix))
                .allMatch(line -> line > 0 && line <= 2 * ids.size() + 1000);
    return fits ? prefix : null;
  }

  private void printByLine(Map<String, Latest> latest, String prefix, long lines) {
    long last =
        latest.keySet().stream()
            .mapToLong(id -> IdPrefixes.lineOf(id, prefix))
            .reduce(lines, Math::max);
    for (long line = 1; line <= last; line++) {
      Latest pair = latest.get(IdPrefixes.id(prefix, line));
      console.print(pair == null ? "" : pair.links());
    }
  }
}
