package dev.weft.topology.internal.learn;

import dev.weft.core.internal.hmm.Estimate;
import dev.weft.schemas.Outcome;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.codec.StoredPair.Reason;
import dev.weft.store.internal.codec.StoredPair.Revision;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.Topics;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Applies each step to its model, and publishes what came of it. */
public final class UpdateProcessor implements Processor<String, Step, Address, byte[]> {
  private final Topics topics;
  private Publisher publisher;

  public UpdateProcessor(Topics topics) {
    this.topics = topics;
  }

  @Override
  public void init(ProcessorContext<Address, byte[]> context) {
    publisher = new Publisher(context, topics);
  }

  @Override
  public void process(Record<String, Step> record) {
    Step step = record.value();
    if (step instanceof Step.Withdraw withdraw) {
      withdraw.pairs().forEach(withdraw.model()::withdraw);
    } else if (step instanceof Step.Learn learn) {
      learn(learn.model(), learn.arrivals(), learn.estimates());
    } else if (step instanceof Step.Unchanged same) {
      publisher.receipt(
          same.request(),
          Outcome.unchanged,
          Events.alignment(same.model().name(), same.id(), same.pair()));
    } else if (step instanceof Step.Delete delete) {
      delete(delete.model(), delete.id(), delete.request());
    } else if (step instanceof Step.Report report) {
      publisher.report(report.request(), report.model());
    } else if (step instanceof Step.Reject reject) {
      publisher.reject(reject.refusal(), reject.origin(), reject.request());
    }
  }

  private void learn(StoredModel model, List<Arrival> arrivals, List<Estimate> estimates) {
    for (int index = 0; index < arrivals.size(); index++) {
      Arrival arrival = arrivals.get(index);
      StoredPair stored = stored(model, arrival, estimates.get(index));
      model.put(arrival.sent().id(), stored);
      dev.weft.schemas.Alignment event =
          Events.alignment(model.name(), arrival.sent().id(), stored);
      publisher.alignment(event);
      publisher.receipt(
          arrival.request(),
          arrival.replaced() == null ? Outcome.learned : Outcome.corrected,
          event);
    }
    model.save();
    publisher.status(model);
  }

  private static StoredPair stored(StoredModel model, Arrival arrival, Estimate estimate) {
    StoredPair old = arrival.replaced();
    long version = model.version() + 1;
    return new StoredPair(
        old == null ? model.takeSequence() : old.sequence(),
        old == null
            ? new Revision(1, Reason.LIVE, version)
            : new Revision(old.revision().number() + 1, Reason.CORRECTED, version),
        arrival.sent().pair(),
        arrival.sent().metadata(),
        estimate.alignment(),
        estimate.contribution());
  }

  private void delete(StoredModel model, String id, @Nullable Bytes request) {
    StoredPair old = model.find(id);
    if (old != null) {
      model.withdraw(old);
      model.remove(id);
      model.save();
      publisher.tombstone(model.name(), id);
      publisher.status(model);
    }
    publisher.receipt(request, old == null ? Outcome.unknown : Outcome.deleted, null);
  }
}
