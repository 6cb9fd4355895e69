package dev.weft.topology.internal.refine;

import dev.weft.core.internal.bitext.Workers;
import dev.weft.core.internal.exact.Solver;
import dev.weft.core.internal.recipe.Recipe;
import dev.weft.store.internal.state.StoredModel;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** An instance's room for training schemes. They take turns, so each may have all of it. */
public final class Foundry {
  private final Solver solver;
  private final int threads;
  private final long budgetBytes;
  private final AtomicBoolean taken = new AtomicBoolean();

  public Foundry(Solver solver, int threads, long budgetBytes) {
    this.solver = solver;
    this.threads = threads;
    this.budgetBytes = budgetBytes;
  }

  /** Null while another job has the room. Closing the job gives it back. */
  public @Nullable SchemeJob start(StoredModel model, Recipe recipe) {
    return taken.getAndSet(true) ? null : new SchemeJob(this, model, recipe, new Workers(threads));
  }

  long budgetBytes() {
    return budgetBytes;
  }

  Solver solver() {
    return solver;
  }

  void release() {
    taken.set(false);
  }
}
