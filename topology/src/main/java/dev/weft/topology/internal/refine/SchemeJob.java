package dev.weft.topology.internal.refine;

import static java.util.Objects.requireNonNullElse;

import dev.weft.core.Alignment;
import dev.weft.core.internal.bitext.TrainingException;
import dev.weft.core.internal.bitext.Workers;
import dev.weft.core.internal.hmm.Estimate;
import dev.weft.core.internal.recipe.Direction;
import dev.weft.core.internal.recipe.Recipe;
import dev.weft.core.internal.schemes.Machinery;
import dev.weft.core.internal.schemes.Report;
import dev.weft.core.internal.schemes.SchemeTrainer;
import dev.weft.core.internal.schemes.Verdict;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.state.StoredModel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One refinement by a scheme. It lives in memory alone, so after a crash or a rebalance it starts
 * again. Only the stream thread calls it; the training thread sees nothing but the snapshot.
 */
public final class SchemeJob implements AutoCloseable {
  private final Foundry foundry;
  private final Recipe recipe;
  private final Workers workers;
  private final Snapshot snapshot;
  private final AtomicLong trained = new AtomicLong();
  private final CompletableFuture<List<Verdict>> verdicts = new CompletableFuture<>();

  SchemeJob(Foundry foundry, StoredModel model, Recipe recipe, Workers workers) {
    this.foundry = foundry;
    this.recipe = recipe;
    this.workers = workers;
    snapshot = new Snapshot(model);
  }

  public boolean isCopying() {
    return !snapshot.isComplete() && !verdicts.isDone();
  }

  /** Copies a slice, and after the last starts the training. */
  public void copySlice() {
    snapshot.copySlice();
    long room = foundry.budgetBytes() - snapshot.bytesToTrain(recipe.scheme());
    if (room < 0) {
      verdicts.completeExceptionally(
          new TrainingException(
              "the refiner's budget of "
                  + (foundry.budgetBytes() >> 20)
                  + " MB, half the heap, is used up by the first "
                  + snapshot.corpus().size()
                  + " pairs"));
    } else if (snapshot.isComplete()) {
      Thread thread = new Thread(() -> train(room / 2), "weft-refiner");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** True once it has links to give, or a {@link #problem}. */
  public boolean isDone() {
    return verdicts.isDone();
  }

  /** Why it failed, if it is done and did. */
  public Optional<String> problem() {
    return verdicts
        .handle((result, failure) -> Optional.ofNullable(failure).map(SchemeJob::explain))
        .getNow(Optional.empty());
  }

  /** In pairs, over copying and all passes of training. */
  public long progress() {
    return snapshot.corpus().size() + trained.get();
  }

  /** Copying, training, and applying. */
  public int passes() {
    return SchemeTrainer.passes(recipe) + 2;
  }

  public boolean hasLinksFor(StoredPair pair) {
    return snapshot.indexOf(pair) >= 0;
  }

  /** The pair keeps its score, because a scheme's is on another scale. */
  public Estimate estimate(StoredPair pair) {
    Estimate estimate =
        verdicts.join().get(snapshot.indexOf(pair)).estimate(pair.contribution().words());
    return new Estimate(
        new Alignment(estimate.alignment().links(), pair.estimate().alignment().score()),
        estimate.contribution());
  }

  @Override
  public void close() {
    workers.cancel();
    foundry.release();
  }

  private void train(long cacheBytes) {
    Report report =
        new Report() {
          @Override
          public void measured(Direction direction, String stage, String measure, double value) {}

          @Override
          public void advanced() {
            trained.incrementAndGet();
          }
        };
    try {
      Machinery machinery = new Machinery(workers, foundry.solver(), cacheBytes);
      verdicts.complete(
          snapshot.corpus().size() == 0
              ? List.of()
              : new SchemeTrainer(snapshot.corpus(), snapshot.knowledge(), machinery)
                  .train(recipe, report)
                  .verdicts());
    } catch (RuntimeException | OutOfMemoryError failure) {
      verdicts.completeExceptionally(failure);
    }
  }

  private static String explain(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException
            ? requireNonNullElse(failure.getCause(), failure)
            : failure;
    return cause instanceof TrainingException
        ? String.valueOf(cause.getMessage())
        : "the refiner failed: " + cause;
  }
}
