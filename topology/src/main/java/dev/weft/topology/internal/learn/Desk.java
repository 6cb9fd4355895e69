package dev.weft.topology.internal.learn;

import dev.weft.store.internal.settings.RefineEvery;
import dev.weft.store.internal.state.Refinement;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.upkeep.Backlog;
import java.util.function.Consumer;

/** All that is pending for one model, and when. Times are the wall clock's, in milliseconds. */
final class Desk implements AutoCloseable {
  /** The longest that a pair waits for others to join its mini-batch. */
  private static final long BATCH_MILLIS = 10;

  private static final int BACKLOG_BYTES_PER_SLICE = 100_000;

  private static final long NEVER = RefineEvery.NEVER;

  private final StoredModel model;
  private final LiveModels.Guarded guarded;
  private final Backlog backlog;
  private final Intake intake;
  private final Refiner refiner;
  private final Workshop workshop;
  private final Consumer<Step> update;
  private long batchDueAt = NEVER;
  private long changesSeen;
  private long firstChangeAt;
  private long lastChangeAt;

  Desk(String name, TaskStores stores, Workshop workshop, Consumer<Step> update, long now) {
    this.workshop = workshop;
    this.update = update;
    model = new StoredModel(name, stores.parameters(), stores.corpus());
    guarded = workshop.live().add(model);
    backlog = new Backlog(stores.inbox(), name);
    intake = new Intake(model, stores.inbox(), workshop, update);
    refiner = new Refiner(model, workshop, update);
    noteTime(now);
  }

  /** False for a name that only a question or a refused command has used. */
  boolean isInUse() {
    return model.exists() || intake.isWaiting() || !backlog.isEmpty();
  }

  void receive(Envelope envelope, byte[] bytes, long now) {
    if (!backlog.isEmpty()) {
      backlog.add(bytes);
    } else if (envelope.payload() instanceof Payload.Order) {
      backlog.add(bytes);
      guarded.change(this::workOffBacklog);
    } else {
      guarded.change(() -> intake.take(envelope, bytes));
    }
    noteTime(now);
  }

  long batchDueAt() {
    return batchDueAt;
  }

  void closeBatch(long now) {
    guarded.change(intake::learnWaiting);
    noteTime(now);
  }

  /** When the next slice of a command or of refinement is due. */
  long sliceDueAt(long now) {
    if (!backlog.isEmpty()) {
      return workshop.pace().nextCommandAt();
    }
    Refinement refinement = model.refinement();
    if (refinement.isRunning()) {
      return Math.max(refiner.idleUntil(), workshop.pace().nextRefinementAt(now));
    }
    if (refinement.changes() == 0 || model.settings().isFrozen()) {
      return NEVER;
    }
    RefineEvery.Changes changes =
        new RefineEvery.Changes(
            refinement.changes(),
            refinement.sizeAtStart(),
            model.corpus().retained(),
            firstChangeAt,
            lastChangeAt);
    return Math.max(
        workshop.pace().nextRefinementAt(now),
        model.settings().refineEvery(workshop.refineEvery()).dueAt(changes));
  }

  void doSlice(long now) {
    workshop
        .pace()
        .take(
            now,
            () -> guarded.change(backlog.isEmpty() ? () -> refine(now) : this::workOffBacklog));
    noteTime(now);
  }

  private void refine(long now) {
    intake.learnWaiting();
    if (!model.refinement().isRunning()) {
      model.refinement().start(model.corpus());
    }
    refiner.advance(now);
  }

  @Override
  public void close() {
    refiner.close();
    workshop.live().remove(guarded);
  }

  private void workOffBacklog() {
    for (long done = 0; !backlog.isEmpty() && done < BACKLOG_BYTES_PER_SLICE; ) {
      byte[] bytes = backlog.first();
      Envelope envelope = Envelope.fromBytes(bytes);
      if (envelope.payload() instanceof Payload.Order) {
        intake.learnWaiting();
        update.accept(new Step.Obey(model, backlog, envelope));
        return;
      }
      backlog.removeFirst();
      intake.take(envelope, bytes);
      done += bytes.length;
    }
  }

  private void noteTime(long now) {
    refiner.dropStaleJob();
    batchDueAt = intake.isWaiting() ? Math.min(batchDueAt, now + BATCH_MILLIS) : NEVER;
    long changes = model.refinement().changes();
    if (changes != changesSeen) {
      firstChangeAt = changesSeen == 0 ? now : firstChangeAt;
      lastChangeAt = now;
      changesSeen = changes;
    }
  }
}
