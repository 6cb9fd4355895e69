package dev.weft.topology.internal.learn;

import dev.weft.store.internal.state.StoredModel;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;

/** The models in this instance's memory, for other threads to read between two changes. */
public final class LiveModels {
  private final Map<String, Guarded> models = new ConcurrentHashMap<>();

  /** A model, and the lock that the stream thread holds from the start of a change to its end. */
  static final class Guarded {
    private final StoredModel model;

    /** Fair, so that neither a busy stream nor busy readers can keep the other out. */
    private final ReadWriteLock lock = new ReentrantReadWriteLock(true);

    private Guarded(StoredModel model) {
      this.model = model;
    }

    void change(Runnable change) {
      lock.writeLock().lock();
      try {
        change.run();
      } finally {
        lock.writeLock().unlock();
      }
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

  /**
   * Reads a model's settings and parameters, which must be all that the reader touches. Empty if
   * the model is not in memory here; any command loads it.
   */
  public <T> Optional<T> read(String name, Function<StoredModel, T> reader) {
    return Optional.ofNullable(models.get(name)).flatMap(guarded -> guarded.read(reader));
  }

  Guarded add(StoredModel model) {
    Guarded guarded = new Guarded(model);
    models.put(model.name(), guarded);
    return guarded;
  }

  void remove(Guarded guarded) {
    models.remove(guarded.model.name(), guarded);
  }
}
