package dev.weft.core.internal.training;

import dev.weft.core.Alignment;
import dev.weft.core.SentencePair;
import dev.weft.core.WordAligner;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.counts.WordPair;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;

/** The library's aligner: the default model behind a lock. */
public final class OnlineAligner implements WordAligner {
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private final Counts counts;
  private final Estimator estimator;

  public OnlineAligner(Counts counts, int threads) {
    this.counts = counts;
    this.estimator = new Estimator(threads);
  }

  @Override
  public Alignment align(SentencePair pair) {
    WordPair words = WordPair.of(pair);
    return read(current -> estimator.estimate(current, words).alignment());
  }

  @Override
  public Alignment learn(SentencePair pair) {
    return learnAll(List.of(pair), 0).get(0);
  }

  @Override
  public List<Alignment> learnAll(List<SentencePair> corpus) {
    return learnAll(corpus, CorpusRun.DEFAULT_SWEEPS);
  }

  @Override
  public List<Alignment> learnAll(List<SentencePair> corpus, int sweeps) {
    List<SentencePair> pairs = List.copyOf(corpus);
    List<Alignment> alignments = new ArrayList<>(pairs.size());
    CorpusRun.Plan plan = CorpusRun.Plan.learn(sweeps, Spool.inMemory());
    CorpusRun run =
        new CorpusRun(
            counts,
            estimator,
            plan,
            estimate -> alignments.add(estimate.alignment()),
            (pass, done) -> {});
    lock.writeLock().lock();
    try {
      pairs.forEach(run::add);
      run.finish();
    } finally {
      lock.writeLock().unlock();
    }
    return alignments;
  }

  @Override
  public long pairs() {
    return read(Counts::pairs);
  }

  /** Reads the counts while nothing changes them. */
  public <T> T read(Function<Counts, T> reader) {
    lock.readLock().lock();
    try {
      return reader.apply(counts);
    } finally {
      lock.readLock().unlock();
    }
  }
}
