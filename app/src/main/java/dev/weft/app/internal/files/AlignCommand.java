package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.cli.Converters;
import dev.weft.app.internal.cli.PairInput;
import dev.weft.app.internal.cli.ProgressLine;
import dev.weft.app.internal.cli.VectorModule;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.training.CorpusRun;
import dev.weft.core.internal.training.Estimator;
import dev.weft.formats.internal.PairReader;
import dev.weft.store.internal.file.AtomicFile;
import dev.weft.store.internal.file.DiskSpool;
import dev.weft.store.internal.file.ModelFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code weft align}. */
@Command(
    name = "align",
    description = "Aligns a file without Kafka. Prints one line of links for each line of input.")
public final class AlignCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private PairInput input;

  @Option(
      names = "--sweeps",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Passes after the online one (default: " + CorpusRun.DEFAULT_SWEEPS + ").")
  private @Nullable Integer sweeps;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Converters.Threads.class,
      description = "Threads to use (default: all cores). The output does not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--save", paramLabel = "MODEL", description = "Save the model at the end.")
  private @Nullable Path save;

  @Option(
      names = "--load",
      paramLabel = "MODEL",
      description =
          "Go on from a saved model. With -, each line is answered as soon as it is read.")
  private @Nullable Path load;

  @Option(names = "--frozen", description = "Align by the loaded model, and learn nothing.")
  private boolean frozen;

  private final Console console;

  public AlignCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    checkCall();
    if (save != null) {
      AtomicFile.checkWritable(save);
    }
    VectorModule.load();
    Counts counts = load == null ? new Counts() : ModelFormat.load(load);
    try (PairReader pairs = input.open(console);
        DiskSpool spool = new DiskSpool()) {
      align(
          pairs, counts, frozen ? CorpusRun.Plan.frozen() : CorpusRun.Plan.learn(sweeps(), spool));
    }
    if (save != null) {
      ModelFormat.save(counts, save);
    }
    return input.status();
  }

  private void checkCall() {
    if (frozen && load == null) {
      throw new ParameterException(spec.commandLine(), "--frozen needs a model: add --load MODEL");
    }
    if (frozen && sweeps != null && sweeps > 0) {
      throw new ParameterException(
          spec.commandLine(), "--frozen learns nothing, so it cannot sweep");
    }
  }

  private boolean answersAtOnce() {
    return load != null && input.isStandardInput() && (sweeps == null || sweeps == 0);
  }

  private int sweeps() {
    return sweeps != null ? sweeps : answersAtOnce() ? 0 : CorpusRun.DEFAULT_SWEEPS;
  }

  private void align(PairReader pairs, Counts counts, CorpusRun.Plan plan) throws IOException {
    LinkLines lines = new LinkLines(console);
    boolean atOnce = answersAtOnce();
    CorpusRun.Progress progress = atOnce ? (pass, done) -> {} : progress(plan.sweeps(), lines);
    CorpusRun run = new CorpusRun(counts, new Estimator(threads), plan, lines::answer, progress);
    for (PairReader.Entry entry = pairs.next(); entry != null; entry = pairs.next()) {
      if (entry.problem() != null) {
        input.refuse(console, entry.problem());
      }
      if (entry.pair() == null) {
        lines.addEmpty();
      } else {
        lines.addPair();
        run.add(entry.pair());
      }
      if (atOnce) {
        run.closeBatch();
        console.flush();
      }
    }
    run.finish();
    console.flush();
  }

  private CorpusRun.Progress progress(int allSweeps, LinkLines lines) {
    ProgressLine line = new ProgressLine(console);
    return (pass, done) -> {
      if (pass == 0) {
        line.show("aligning", done, 0);
      } else {
        line.show("sweep " + pass + " of " + allSweeps, done, lines.pairs());
      }
    };
  }
}
