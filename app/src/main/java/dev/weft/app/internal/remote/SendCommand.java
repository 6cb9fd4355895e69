package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.PairInput;
import dev.weft.app.internal.cli.ProgressLine;
import dev.weft.app.internal.client.FileSender;
import dev.weft.app.internal.client.RandomNames;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.formats.internal.LineReader;
import dev.weft.formats.internal.PairReader;
import dev.weft.schemas.Alignment;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft send}. */
@Command(
    name = "send",
    description = "Sends a file's pairs to the service, which learns from them.")
public final class SendCommand implements Callable<Integer> {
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

  @Mixin private ServiceOptions service;

  private final Console console;

  public SendCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    String digest = input.canBeReadTwice() ? digest() : null;
    String prefix = idPrefix != null ? idPrefix : digest != null ? digest : RandomNames.next();
    try (ServiceClient client = service.connect();
        PairReader pairs = input.open(console)) {
      if (idPrefix == null && digest == null) {
        console.note("The pairs get the ids " + prefix + ":LINE.");
      }
      FileSender sender =
          new FileSender(
              client, service.model(), prefix, problem -> input.refuse(console, problem));
      ProgressLine progress = new ProgressLine(console);
      if (wait) {
        sender.sendAndWait(pairs, new LinkPrinter(progress));
      } else {
        long sent = sender.send(pairs, count -> progress.show("sending", count, 0));
        console.note(
            String.format(
                Locale.ROOT,
                "Sent %,d %s to model %s, with the ids %s:LINE.",
                sent,
                sent == 1 ? "pair" : "pairs",
                service.model(),
                prefix));
      }
    }
    return input.status();
  }

  /** Reading the whole file first also finds a wrong encoding before anything is sent. */
  private String digest() throws IOException {
    try (LineReader lines = input.openLines(console)) {
      return IdPrefixes.digestOf(lines);
    }
  }

  private final class LinkPrinter implements FileSender.Answers {
    private final ProgressLine progress;
    private long answered;

    LinkPrinter(ProgressLine progress) {
      this.progress = progress;
    }

    @Override
    public void line(@Nullable Alignment alignment) {
      console.print(alignment == null ? "" : EventText.pharaoh(alignment));
      answered++;
    }

    @Override
    public void pause() {
      console.flush();
      if (input.canBeReadTwice()) {
        progress.show("aligning", answered, 0);
      }
    }
  }
}
