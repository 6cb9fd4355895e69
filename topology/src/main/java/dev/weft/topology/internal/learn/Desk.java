package dev.weft.topology.internal.learn;

import dev.weft.schemas.Action;
import dev.weft.store.internal.settings.RefineEvery;
import dev.weft.store.internal.state.Refinement;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.Routes;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.Letter;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.upkeep.Backlog;
import dev.weft.topology.internal.upkeep.Find;
import java.util.function.Consumer;

/** All that is pending for one model, and when. Times are the wall clock's, in milliseconds. */
final class Desk implements AutoCloseable {
  /** The longest that a pair waits for others to join its mini-batch. */
  private static final long BATCH_MILLIS = 10;

  private static final int BACKLOG_BYTES_PER_SLICE = 100_000;

  private static final long NEVER = RefineEvery.NEVER;

  /** More would take turns so often that they pushed each other out of memory. */
  private static final int REFINEMENTS_AT_ONCE = 8;

  private static final long RETRY_MILLIS = 250;

  private final StoredModel model;
  private final Flood flood;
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
    backlog = new Backlog(stores.inbox(), name);
    guarded = workshop.live().add(model, backlog);
    workshop.census().mention(name, 1);
    flood = new Flood(workshop.pace(), workshop.census());
    intake = new Intake(model, stores.inbox(), workshop, update);
    refiner = new Refiner(model, workshop, update);
    noteTime(now);
  }

  String name() {
    return model.name();
  }

  /** False for a name that only a question or a refused command has used. */
  boolean isInUse() {
    return model.exists() || intake.isWaiting() || !backlog.isEmpty();
  }

  void receive(Envelope envelope, byte[] bytes, long now) {
    flood.noteRecord(now);
    guarded.change(() -> take(envelope, bytes, now));
    noteTime(now);
  }

  void receive(Letter letter, long now) {
    if (letter.kind() == Letter.Kind.QUEUED || letter.kind() == Letter.Kind.ERRAND) {
      receive(Envelope.fromBytes(letter.body()), letter.body(), now);
    } else {
      guarded.change(() -> update.accept(new Step.Read(model, backlog, letter)));
      noteTime(now);
    }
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
      return backlog.awaitsLanes()
          ? NEVER
          : Math.max(flood.nextSliceAt(now), workshop.pace().nextCommandAt());
    }
    if (model.lane().isHeld()) {
      return NEVER;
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
            refinement.sizeAtStart() * model.settings().lanes(),
            model.corpus().retained() * model.settings().lanes(),
            firstChangeAt,
            lastChangeAt);
    return Math.max(
        workshop.live().refining() < REFINEMENTS_AT_ONCE
            ? workshop.pace().nextRefinementAt(now)
            : now + RETRY_MILLIS,
        model.settings().refineEvery(workshop.refineEvery()).dueAt(changes));
  }

  void doSlice(long now) {
    if (backlog.isEmpty()) {
      // Outside the slice, so that the pace learns how crowded the stream is.
      guarded.change(intake::learnWaiting);
    }
    flood.noteSlice(now);
    workshop
        .pace()
        .take(
            now,
            () -> guarded.change(backlog.isEmpty() ? () -> refine(now) : this::workOffBacklog));
    noteTime(now);
  }

  private void take(Envelope envelope, byte[] bytes, long now) {
    if (envelope.payload() instanceof Payload.Work && backlog.isEmpty()) {
      backlog.add(bytes);
      workOffBacklog();
      return;
    }
    workshop.pace().noteBatch(1);
    if (envelope.payload() instanceof Payload.Question question) {
      intake.answer(envelope, question);
    } else if (!backlog.isEmpty() || flood.isOn(now)) {
      backlog.add(bytes);
    } else {
      intake.take(envelope, bytes);
    }
  }

  private void refine(long now) {
    if (!model.refinement().isRunning()) {
      model.refinement().start(model.corpus());
    }
    refiner.advance(now);
  }

  @Override
  public void close() {
    refiner.close();
    workshop.live().remove(guarded);
    workshop.census().mention(model.name(), -1);
  }

  private void workOffBacklog() {
    for (long done = 0; !backlog.isEmpty() && done < BACKLOG_BYTES_PER_SLICE; ) {
      byte[] bytes = backlog.first();
      Envelope envelope = Envelope.fromBytes(bytes);
      int lane = laneOfWork(envelope.payload());
      if (envelope.payload() instanceof Payload.Work && lane == model.lane().number()) {
        intake.learnWaiting();
        update.accept(new Step.Obey(model, backlog, envelope));
        return;
      }
      backlog.removeFirst();
      if (envelope.payload() instanceof Payload.Work) {
        update.accept(new Step.Pass(model, lane, envelope));
      } else {
        intake.take(envelope, bytes);
      }
      done += bytes.length;
    }
  }

  /** Only the lane that keeps a pair can find it. */
  private int laneOfWork(Payload payload) {
    String id =
        payload instanceof Payload.Order order && order.command().getAction() == Action.find
            ? order.command().getOptions().get(Find.ID)
            : null;
    return id == null ? model.lane().number() : Routes.lane(id, model.settings().lanes());
  }

  private void noteTime(long now) {
    refiner.dropStaleJob();
    batchDueAt =
        intake.isWaiting() && backlog.isEmpty() ? Math.min(batchDueAt, now + BATCH_MILLIS) : NEVER;
    long changes = model.refinement().changes();
    if (changes != changesSeen) {
      firstChangeAt = changesSeen == 0 ? now : firstChangeAt;
      lastChangeAt = now;
      changesSeen = changes;
    }
  }
}
