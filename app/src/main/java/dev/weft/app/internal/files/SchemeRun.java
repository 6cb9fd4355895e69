package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Console;
import dev.weft.core.SentencePair;
import dev.weft.core.internal.bitext.Bitext;
import dev.weft.core.internal.bitext.Workers;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.hmm.Estimate;
import dev.weft.core.internal.recipe.Recipe;
import dev.weft.core.internal.schemes.Knowledge;
import dev.weft.core.internal.schemes.Machinery;
import dev.weft.core.internal.schemes.SchemeModel;
import dev.weft.core.internal.schemes.SchemeTrainer;
import dev.weft.core.internal.schemes.Verdict;
import dev.weft.core.internal.scoring.LinkCensus;
import dev.weft.formats.internal.pairs.Entry;
import dev.weft.solver.internal.Solvers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a scheme over a file. */
final class SchemeRun {
  private static final int BATCH = 256;

  private final Console console;

  private final SchemeOptions options;
  private final Answers answers;
  private final Machinery machinery;

  SchemeRun(Console console, SchemeOptions options, Answers answers, int threads) {
    this.console = console;

    this.options = options;
    this.answers = answers;
    machinery =
        new Machinery(
            new Workers(threads), Solvers.onDemand(), Runtime.getRuntime().maxMemory() / 5);
  }

  /** Trains on the file, whose words it holds in memory. */
  void train(Recipe recipe, Knowledge knowledge, @Nullable ModelSaver saver) throws IOException {
    Gold gold = options.gold == null ? null : Gold.read(console, options.gold);
    Counts counts = new Counts();
    try (Proofs proofs = new Proofs(console, options.exactReport)) {
      Bitext corpus = new Bitext();
      // For each line its pair's number, or -1.
      IntList lines = new IntArrayList();
      for (Entry entry = answers.read(); entry != null; entry = answers.read()) {
        lines.add(entry.pair() == null ? -1 : corpus.size());
        if (entry.pair() != null) {
          corpus.add(WordPair.of(entry.pair()));
        }
      }
      if (corpus.size() > 0) {
        SchemeTrainer trainer = new SchemeTrainer(corpus, knowledge, machinery);
        Recipe chosen =
            gold == null
                ? recipe
                : new Tuning(console, trainer, gold, lines)
                    .tune(recipe, !knowledge.dictionary().isEmpty());
        answer(
            corpus,
            trainer.train(chosen, new TrainingReport(console, corpus.size())),
            proofs,
            saver,
            counts);
      }
    }
    if (saver != null) {
      saver.finish(counts, List.of());
    }
  }

  /** Aligns the file by a saved scheme; if asked, each entry before the next is read. */
  void apply(SchemeModel model, boolean atOnce) throws IOException {
    Function<WordPair, Verdict> aligner =
        options.knobs.applyTo(chosen -> model.aligner(chosen, machinery));
    List<WordPair> batch = new ArrayList<>();
    try (Proofs proofs = new Proofs(console, options.exactReport)) {
      for (boolean more = true; more; ) {
        Entry entry = answers.read();
        more = entry != null;
        SentencePair pair = entry == null ? null : entry.pair();
        if (pair != null) {
          batch.add(WordPair.of(pair));
        }
        if (!more || batch.size() == BATCH || atOnce) {
          for (Verdict verdict :
              machinery.workers().map(batch.size(), at -> aligner.apply(batch.get(at)))) {
            proofs.note(answers.answer(verdict.alignment()).line(), verdict);
          }
          batch.clear();
          console.flush();
        }
      }
      proofs.sumUp();
    }
  }

  private void answer(
      Bitext corpus,
      SchemeTrainer.Result result,
      Proofs proofs,
      @Nullable ModelSaver saver,
      Counts counts)
      throws IOException {
    LinkCensus census = new LinkCensus();
    for (int pair = 0; pair < corpus.size(); pair++) {
      Verdict verdict = result.verdicts().get(pair);
      Estimate estimate = verdict.estimate(corpus.pair(pair));
      Entry entry = answers.answer(estimate.alignment());
      proofs.note(entry.line(), verdict);
      census.add(estimate.contribution().words(), estimate.alignment().links());
      if (saver != null) {
        counts.add(estimate.contribution());
        saver.add(entry, estimate);
      }
    }
    if (saver != null) {
      saver.add(result.model());
    }
    proofs.sumUp();
    console.note(
        String.format(
            Locale.ROOT,
            "links: word pairs %d, once-seen fertility %.3f",
            census.wordPairs(),
            census.onceSeenFertility()));
  }
}
