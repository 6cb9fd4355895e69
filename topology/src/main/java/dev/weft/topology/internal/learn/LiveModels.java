package dev.weft.topology.internal.learn;

import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.upkeep.Backlog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;

/**
 * The models on this instance. Other threads read them between two changes, and those that were
 * used longest ago leave memory when all together pass a budget.
 */
public final class LiveModels {
  /** A model of more than this part of the budget takes seconds to load again. */
  private static final int LARGE_SHARE = 8;

  /** So while it is busy, the budget stretches by half before that model has to leave. */
  private static final long BUSY_NANOS = TimeUnit.SECONDS.toNanos(30);

  private final long budget;

  /** An instance may hold several lanes of one name. */
  private final Map<String, List<Guarded>> byName = new HashMap<>();

  private final Set<Guarded> oldestFirst = new LinkedHashSet<>();
  private long bytes;
  private long waiting;
  private int refining;

  /** The budget is in bytes, as {@link StoredModel#memoryBytes} counts them. */
  public LiveModels(long budget) {
    this.budget = budget;
  }

  /** A model, and the lock that the stream thread holds from the start of a change to its end. */
  final class Guarded {
    private final StoredModel model;
    private final Backlog backlog;

    /** Fair, so that neither a busy stream nor busy readers can keep the other out. */
    private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock(true);

    private Usage counted = Usage.NONE;
    private long usedAt;

    private Guarded(StoredModel model, Backlog backlog) {
      this.model = model;
      this.backlog = backlog;
    }

    void change(Runnable change) {
      lock.writeLock().lock();
      try {
        change.run();
        noteUse(this);
      } finally {
        lock.writeLock().unlock();
      }
    }

    private Usage usage() {
      return new Usage(model.memoryBytes(), backlog.size(), model.refinement().isRunning() ? 1 : 0);
    }

    private <T> Optional<T> read(Function<StoredModel, T> reader) {
      lock.readLock().lock();
      try {
        return model.exists() && model.isLoaded()
            ? Optional.of(reader.apply(model))
            : Optional.empty();
      } finally {
        lock.readLock().unlock();
      }
    }
  }

  private record Usage(long bytes, long waiting, int refining) {
    static final Usage NONE = new Usage(0, 0, 0);
  }

  /**
   * Reads a model's settings and parameters, which must be all that the reader touches. Empty if
   * the model is not in memory here.
   */
  public <T> Optional<T> read(String name, Function<StoredModel, T> reader) {
    for (Guarded lane : lanesOf(name)) {
      Optional<T> answer = lane.read(reader);
      if (answer.isPresent()) {
        touch(lane);
        return answer;
      }
    }
    return Optional.empty();
  }

  public synchronized long bytes() {
    return bytes;
  }

  /** The records in all backlogs. */
  public synchronized long waiting() {
    return waiting;
  }

  synchronized int refining() {
    return refining;
  }

  synchronized Guarded add(StoredModel model, Backlog backlog) {
    Guarded guarded = new Guarded(model, backlog);
    byName.computeIfAbsent(model.name(), name -> new ArrayList<>()).add(guarded);
    count(guarded, guarded.usage());
    return guarded;
  }

  synchronized void remove(Guarded guarded) {
    count(guarded, Usage.NONE);
    oldestFirst.remove(guarded);
    byName.computeIfPresent(
        guarded.model.name(),
        (name, lanes) -> lanes.remove(guarded) && lanes.isEmpty() ? null : lanes);
  }

  private synchronized List<Guarded> lanesOf(String name) {
    return List.copyOf(byName.getOrDefault(name, List.of()));
  }

  private synchronized void touch(Guarded guarded) {
    oldestFirst.remove(guarded);
    guarded.usedAt = System.nanoTime();
    if (guarded.counted.bytes() > 0) {
      oldestFirst.add(guarded);
    }
  }

  private synchronized void noteUse(Guarded used) {
    count(used, used.usage());
    touch(used);
    for (Iterator<Guarded> all = oldestFirst.iterator(); bytes > budget && all.hasNext(); ) {
      Guarded other = all.next();
      if (!other.lock.isWriteLocked() && !isSpared(other) && other.lock.writeLock().tryLock()) {
        try {
          other.model.unload();
          count(other, other.usage());
          all.remove();
        } finally {
          other.lock.writeLock().unlock();
        }
      }
    }
  }

  private boolean isSpared(Guarded guarded) {
    boolean isTraining =
        guarded.counted.refining() > 0 && guarded.model.settings().refiner() != null;
    return isTraining
        || (guarded.counted.bytes() > budget / LARGE_SHARE
            && System.nanoTime() - guarded.usedAt < BUSY_NANOS
            && bytes - budget < budget / 2);
  }

  private void count(Guarded guarded, Usage now) {
    bytes += now.bytes() - guarded.counted.bytes();
    waiting += now.waiting() - guarded.counted.waiting();
    refining += now.refining() - guarded.counted.refining();
    guarded.counted = now;
  }
}
