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
import dev.weft.store.internal.file.DiskSpool;
import java.io.IOException;
import java.util.function.BiConsumer;

/** One run of the default model over a file. */
final class OnlineRun {
  /**
   * What a run does.
   *
   * @param atOnce true to answer each line before the next is read
   */
  record Manner(boolean frozen, int sweeps, int threads, boolean atOnce) {}

  private final Console console;
  private final PairInput input;
  private final Manner manner;

  OnlineRun(Console console, PairInput input, Manner manner) {
    this.console = console;
    this.input = input;
    this.manner = manner;
  }

  /** {@code keeper} hears of each pair's final estimate. */
  void align(Counts counts, Answers answers, BiConsumer<PairReader.Entry, Estimate> keeper)
      throws IOException {
    try (PairReader pairs = input.open(console);
        DiskSpool<Contribution> spool =
            new DiskSpool<>(ContributionCodec::write, ContributionCodec::read)) {
      CorpusRun.Plan plan =
          manner.frozen() ? CorpusRun.Plan.frozen() : CorpusRun.Plan.learn(manner.sweeps(), spool);
      CorpusRun run =
          new CorpusRun(
              counts,
              new Estimator(manner.threads()),
              plan,
              estimate -> keeper.accept(answers.answer(estimate.alignment()), estimate),
              progress(answers));
      for (PairReader.Entry entry = pairs.next(); entry != null; entry = pairs.next()) {
        SentencePair pair = answers.note(entry);
        if (pair != null) {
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

  private CorpusRun.Progress progress(Answers answers) {
    ProgressLine line = new ProgressLine(console);
    return (pass, done) -> {
      if (pass > 0) {
        line.show("sweep " + pass + " of " + manner.sweeps(), done, answers.pairs());
      } else if (!manner.atOnce()) {
        line.show("aligning", done, 0);
      }
    };
  }
}
