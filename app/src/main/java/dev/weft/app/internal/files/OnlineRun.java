package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.PairInput;
import dev.weft.app.internal.cli.ProgressLine;
import dev.weft.core.SentencePair;
import dev.weft.core.internal.counts.Contribution;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.hmm.Estimate;
import dev.weft.core.internal.training.CorpusRun;
import dev.weft.core.internal.training.Estimator;
import dev.weft.formats.internal.PairReader;
import dev.weft.store.internal.codec.ContributionCodec;
import dev.weft.store.internal.codec.SentenceCodec;
import dev.weft.store.internal.file.DiskSpool;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the default model over a file. */
final class OnlineRun {
  /**
   * What a run does.
   *
   * @param atOnce true to answer each line before the next is read
   */
  record Manner(boolean frozen, int sweeps, int threads, boolean atOnce) {}

  /** Hears of each pair's final estimate. */
  interface Keeper {
    void keep(long line, SentencePair pair, Estimate estimate);
  }

  private record Line(long number, SentencePair pair) {}

  private final Console console;
  private final PairInput input;
  private final Manner manner;
  private final LinkLines lines;

  OnlineRun(Console console, PairInput input, Manner manner) {
    this.console = console;
    this.input = input;
    this.manner = manner;
    lines = new LinkLines(console);
  }

  void align(Counts counts, @Nullable Keeper keeper) throws IOException {
    try (PairReader pairs = input.open(console);
        DiskSpool<Contribution> spool =
            new DiskSpool<>(ContributionCodec::write, ContributionCodec::read);
        DiskSpool<Line> texts =
            new DiskSpool<>(
                (out, line) -> SentenceCodec.write(out.number(line.number()), line.pair()),
                in -> new Line(in.number(), SentenceCodec.readPair(in)))) {
      Consumer<Estimate> answers =
          estimate -> {
            lines.answer(estimate.alignment().toPharaoh());
            if (keeper != null) {
              Line line = texts.take();
              keeper.keep(line.number(), line.pair(), estimate);
            }
          };
      CorpusRun.Plan plan =
          manner.frozen() ? CorpusRun.Plan.frozen() : CorpusRun.Plan.learn(manner.sweeps(), spool);
      CorpusRun run =
          new CorpusRun(counts, new Estimator(manner.threads()), plan, answers, progress());
      for (PairReader.Entry entry = pairs.next(); entry != null; entry = pairs.next()) {
        SentencePair pair = lines.note(entry, input);
        if (pair != null) {
          if (keeper != null) {
            texts.append(new Line(entry.line(), pair));
          }
          run.add(pair);
        }
        if (manner.atOnce()) {
          run.closeBatch();
          console.flush();
        }
      }
      run.finish();
      console.flush();
    }
  }

  private CorpusRun.Progress progress() {
    ProgressLine line = new ProgressLine(console);
    return (pass, done) -> {
      if (pass > 0) {
        line.show("sweep " + pass + " of " + manner.sweeps(), done, lines.pairs());
      } else if (!manner.atOnce()) {
        line.show("aligning", done, 0);
      }
    };
  }
}
