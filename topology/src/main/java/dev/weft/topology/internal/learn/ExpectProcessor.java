package dev.weft.topology.internal.learn;

import dev.weft.store.internal.settings.RefineEvery;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.LateRefusals;
import dev.weft.topology.internal.envelope.Letter;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.upkeep.Backlog;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Hands each record to its model's {@link Desk}, and between records gives the desks their turns:
 * batches that have waited long enough, and one slice of longer work.
 */
public final class ExpectProcessor implements Processor<String, byte[], String, Step> {
  private final Workshop workshop;
  private final Map<String, Desk> desks = new HashMap<>();

  /** The desks that have something due, the next in turn first. */
  private final Set<Desk> pending = new LinkedHashSet<>();

  private ProcessorContext<String, Step> context;
  private TaskStores stores;
  private AppliedOffsets offsets;
  private Runnable commitSoon;

  /** Runs only while something is due, because every punctuation costs a commit. */
  private @Nullable Cancellable timer;

  private long timerAt;

  public ExpectProcessor(Workshop workshop) {
    this.workshop = workshop;
  }

  /** After an aborted transaction the same object may be used again, so nothing is carried over. */
  @Override
  public void init(ProcessorContext<String, Step> context) {
    this.context = context;
    commitSoon = workshop.commits().reminder(context);
    stores = TaskStores.of(context);
    offsets = new AppliedOffsets(stores.inbox());
    close();
    Set<String> names = new TreeSet<>(StoredModel.names(stores.parameters()));
    names.addAll(OpenBatch.modelsThatWait(stores.inbox()));
    names.addAll(Backlog.models(stores.inbox()));
    names.forEach(name -> planOrClose(deskOf(name)));
  }

  @Override
  public void close() {
    desks.values().forEach(Desk::close);
    desks.clear();
    pending.clear();
    stopTimer();
  }

  @Override
  public void process(Record<String, byte[]> record) {
    workshop.pace().noteRecord();
    commitSoon.run();
    int slash = record.key().indexOf('/');
    if (slash < 0) {
      takeEnvelope(record.key(), record.value());
    } else {
      takeLetter(record.key().substring(0, slash), Letter.fromBytes(record.value()));
    }
  }

  private void takeEnvelope(String model, byte[] bytes) {
    Envelope envelope = Envelope.fromBytes(bytes);
    if (!offsets.take(envelope.origin())) {
      return;
    }
    Optional<String> objection =
        desks.containsKey(model)
            ? Optional.empty()
            : workshop.census().objection(model, envelope.payload());
    if (envelope.payload() instanceof Payload.Refusal refusal) {
      forward(new Step.Reject(envelope, refusal));
    } else if (objection.isPresent()) {
      forward(
          new Step.Reject(envelope, LateRefusals.of(model, envelope.payload(), objection.get())));
    } else {
      Desk desk = deskOf(model);
      desk.receive(envelope, bytes, context.currentSystemTimeMs());
      planOrClose(desk);
    }
  }

  private void takeLetter(String model, Letter letter) {
    if (offsets.take(model, letter)) {
      Desk desk = deskOf(model);
      desk.receive(letter, context.currentSystemTimeMs());
      planOrClose(desk);
    }
  }

  private void planOrClose(Desk desk) {
    plan(desk);
    if (!desk.isInUse() && desks.remove(desk.name(), desk)) {
      desk.close();
    }
  }

  private void takeTurns(long now) {
    stopTimer();
    commitSoon.run();
    List<Desk> inTurn = List.copyOf(pending);
    inTurn.stream().filter(desk -> desk.batchDueAt() <= now).forEach(desk -> desk.closeBatch(now));
    for (Desk desk : inTurn) {
      if (desk.sliceDueAt(now) <= now) {
        desk.doSlice(now);
        pending.remove(desk);
        break;
      }
    }
    inTurn.forEach(this::planOrClose);
  }

  private void plan(Desk desk) {
    long now = context.currentSystemTimeMs();
    long dueAt = Math.min(desk.batchDueAt(), desk.sliceDueAt(now));
    if (dueAt == RefineEvery.NEVER) {
      pending.remove(desk);
      return;
    }
    pending.add(desk);
    if (timer == null || dueAt < timerAt) {
      stopTimer();
      timerAt = dueAt;
      timer =
          context.schedule(
              Duration.ofMillis(Math.max(1, dueAt - now)),
              PunctuationType.WALL_CLOCK_TIME,
              this::takeTurns);
    }
  }

  private void stopTimer() {
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
  }

  private Desk deskOf(String model) {
    return desks.computeIfAbsent(
        model,
        name -> new Desk(name, stores, workshop, this::forward, context.currentSystemTimeMs()));
  }

  private void forward(Step step) {
    context.forward(new Record<>("", step, context.currentSystemTimeMs()));
  }
}
