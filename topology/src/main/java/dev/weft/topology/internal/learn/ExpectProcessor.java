package dev.weft.topology.internal.learn;

import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.training.Estimator;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.Payload;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Gathers each model's pairs into mini-batches and runs the E-step on them. A batch closes when it
 * is full, when anything arrives that must see it learned, and a moment after it opened.
 */
public final class ExpectProcessor implements Processor<String, byte[], String, Step> {
  private static final Duration LONGEST_WAIT = Duration.ofMillis(10);

  private final Estimator estimator;
  private final Map<String, OpenBatch> batches = new HashMap<>();
  private final Set<OpenBatch> waiting = new LinkedHashSet<>();
  private ProcessorContext<String, Step> context;
  private TaskStores stores;
  private AppliedOffsets offsets;

  /** Runs only while pairs wait, because every punctuation costs a commit. */
  private @Nullable Cancellable timer;

  public ExpectProcessor(Estimator estimator) {
    this.estimator = estimator;
  }

  /** After an aborted transaction the same object may be used again, so nothing is carried over. */
  @Override
  public void init(ProcessorContext<String, Step> context) {
    this.context = context;
    stores = TaskStores.of(context);
    offsets = new AppliedOffsets(stores.inbox());
    close();
    for (String model : OpenBatch.modelsThatWait(stores.inbox())) {
      closeSoon(batchOf(model));
    }
  }

  @Override
  public void close() {
    batches.clear();
    waiting.clear();
    stopTimer();
  }

  @Override
  public void process(Record<String, byte[]> record) {
    Envelope envelope = Envelope.fromBytes(record.value());
    if (!offsets.take(envelope.origin())) {
      return;
    }
    Payload payload = envelope.payload();
    if (payload instanceof Payload.Refusal refusal) {
      forward(new Step.Reject(refusal, envelope.origin(), envelope.request()));
      return;
    }
    OpenBatch batch = batchOf(record.key());
    if (payload instanceof Payload.Pair pair) {
      admit(batch, pair, envelope.request(), record.value());
      return;
    }
    learn(batch);
    if (payload instanceof Payload.Deletion deletion) {
      forward(new Step.Delete(batch.model(), deletion.id(), envelope.request()));
    } else {
      forward(new Step.Report(batch.model(), envelope.request()));
    }
    if (batch.model().version() == 0) {
      batches.remove(record.key());
    }
  }

  private void admit(OpenBatch batch, Payload.Pair sent, @Nullable Bytes request, byte[] envelope) {
    if (batch.holds(sent.id())) {
      learn(batch);
    }
    StoredPair known = batch.model().find(sent.id());
    if (known != null && known.pair().equals(sent.pair())) {
      forward(new Step.Unchanged(batch.model(), sent.id(), known, request));
      return;
    }
    Arrival arrival = Arrival.of(sent, request, known);
    if (!batch.hasRoomFor(arrival)) {
      learn(batch);
    }
    batch.add(arrival, envelope);
    if (batch.isFull()) {
      learn(batch);
    } else {
      closeSoon(batch);
    }
  }

  private void learn(OpenBatch batch) {
    waiting.remove(batch);
    List<Arrival> arrivals = batch.take();
    if (arrivals.isEmpty()) {
      return;
    }
    StoredModel model = batch.model();
    forward(
        new Step.Withdraw(
            model, arrivals.stream().map(Arrival::replaced).filter(Objects::nonNull).toList()));
    List<WordPair> words = arrivals.stream().map(Arrival::words).toList();
    forward(new Step.Learn(model, arrivals, estimator.estimate(model.counts(), words)));
  }

  private void closeSoon(OpenBatch batch) {
    waiting.add(batch);
    if (timer == null) {
      timer =
          context.schedule(LONGEST_WAIT, PunctuationType.WALL_CLOCK_TIME, now -> learnWaiting());
    }
  }

  private void learnWaiting() {
    stopTimer();
    List.copyOf(waiting).forEach(this::learn);
  }

  private void stopTimer() {
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
  }

  private OpenBatch batchOf(String model) {
    return batches.computeIfAbsent(
        model,
        name ->
            new OpenBatch(
                new StoredModel(name, stores.parameters(), stores.corpus()), stores.inbox()));
  }

  private void forward(Step step) {
    context.forward(new Record<>("", step, context.currentSystemTimeMs()));
  }
}
