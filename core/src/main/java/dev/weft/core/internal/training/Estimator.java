package dev.weft.core.internal.training;

import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.hmm.Estimate;
import dev.weft.core.internal.hmm.Expectation;
import dev.weft.core.internal.hmm.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * Runs the E-step, spreading a mini-batch over threads. A pair's estimate depends only on the pair
 * and the counts, so the number of threads never shows in the result. Safe to share; its threads
 * end when idle, so it needs no closing.
 */
public final class Estimator {
  /** Less work than this is done sooner than a thread wakes up. */
  private static final int CELLS_PER_THREAD = 2000;

  private static final Kernels KERNELS = Kernels.fastest();
  private static final ThreadLocal<Expectation> EXPECTATION =
      ThreadLocal.withInitial(() -> new Expectation(KERNELS));

  private final int threads;
  private final ThreadPoolExecutor helpers;

  /** The calling thread is one of {@code threads}. */
  public Estimator(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be 1 or more, not " + threads);
    }
    this.threads = threads;
    helpers =
        new ThreadPoolExecutor(
            Math.max(1, threads - 1),
            threads,
            5,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Estimator::daemon);
    helpers.allowCoreThreadTimeOut(true);
  }

  public Estimate estimate(Counts counts, WordPair pair) {
    return EXPECTATION.get().estimate(counts, pair);
  }

  public List<Estimate> estimate(Counts counts, List<WordPair> batch) {
    return spread(batch, pair -> estimate(counts, pair));
  }

  /** The same for any model whose E-step is safe to share. */
  public List<Estimate> spread(List<WordPair> batch, Function<WordPair, Estimate> model) {
    Estimate[] estimates = new Estimate[batch.size()];
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int at = next.getAndIncrement();
              at < estimates.length;
              at = next.getAndIncrement()) {
            estimates[at] = model.apply(batch.get(at));
          }
        };
    long cells = 0;
    for (WordPair pair : batch) {
      cells += pair.cells();
    }
    long useful = Math.min(Math.min(threads, batch.size()), cells / CELLS_PER_THREAD);
    List<CompletableFuture<Void>> started = new ArrayList<>();
    while (started.size() < useful - 1) {
      started.add(CompletableFuture.runAsync(work, helpers));
    }
    work.run();
    started.forEach(CompletableFuture::join);
    return Arrays.asList(estimates);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "weft-expect");
    thread.setDaemon(true);
    return thread;
  }
}
