package dev.weft.topology.internal.learn;

import dev.weft.core.Alignment;
import dev.weft.core.internal.hmm.Estimate;
import dev.weft.schemas.Outcome;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.codec.StoredPair.Reason;
import dev.weft.store.internal.codec.StoredPair.Revision;
import dev.weft.store.internal.state.StoredCorpus;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.envelope.Letter;
import dev.weft.topology.internal.publish.Events;
import dev.weft.topology.internal.publish.Outlet;
import dev.weft.topology.internal.publish.Publisher;
import dev.weft.topology.internal.publish.Sink;
import dev.weft.topology.internal.upkeep.Jobs;
import dev.weft.topology.internal.upkeep.Removal;
import dev.weft.topology.internal.upkeep.Replica;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** Applies each step to its model, and publishes what came of it. */
final class Updater {
  private final Outlet outlet;
  private final Publisher publisher;
  private final Jobs jobs;
  private final Replica replica;

  Updater(Outlet outlet, Sink sink, KeyValueStore<Bytes, byte[]> inbox, int partitions) {
    this.outlet = outlet;
    publisher = new Publisher(sink, outlet, inbox);
    jobs = new Jobs(inbox, publisher, partitions);
    replica = new Replica(publisher);
  }

  void apply(Step step) {
    if (step instanceof Step.Withdraw withdraw) {
      withdraw
          .pairs()
          .forEach(pair -> withdraw.model().storedCounts().subtract(pair.contribution()));
    } else if (step instanceof Step.Learn learn) {
      learn(learn);
    } else if (step instanceof Step.Revise revise) {
      for (int index = 0; index < revise.pairs().size(); index++) {
        revise(revise.model(), revise.pairs().get(index), revise.estimates().get(index));
      }
    } else if (step instanceof Step.Save save) {
      publisher.save(save.model());
    } else if (step instanceof Step.Answer answer) {
      answer(answer);
    } else if (step instanceof Step.Delete delete) {
      boolean found = Removal.delete(delete.model(), delete.id(), publisher);
      if (found) {
        publisher.save(delete.model());
      }
      publisher.receipt(delete.asker(), found ? Outcome.deleted : Outcome.unknown, receipt -> {});
    } else if (step instanceof Step.Obey obey) {
      jobs.advance(obey.model(), obey.backlog(), obey.order());
    } else if (step instanceof Step.Teach teach) {
      replica.teach(teach.model(), teach.pairs());
    } else if (step instanceof Step.Pass pass) {
      publisher
          .post()
          .send(pass.model(), pass.lane(), Letter.Kind.QUEUED, pass.envelope().toBytes());
    } else if (step instanceof Step.Read read) {
      outlet.observer().exchanging(() -> replica.read(read.model(), read.backlog(), read.letter()));
    } else if (step instanceof Step.Shrug shrug) {
      publisher.receipt(shrug.asker(), Outcome.unknown, receipt -> {});
    } else if (step instanceof Step.Reject reject) {
      publisher.reject(reject.asker(), reject.refusal());
    }
  }

  private void learn(Step.Learn batch) {
    StoredModel model = batch.model();
    long version = model.version() + 1;
    for (int index = 0; index < batch.arrivals().size(); index++) {
      Arrival arrival = batch.arrivals().get(index);
      StoredCorpus.Entry earlier = arrival.earlier();
      StoredPair replaced = arrival.replaced();
      StoredPair pair =
          arrival.stored(
              replaced == null
                  ? Math.max(model.corpus().end(), arrival.envelope().place())
                  : replaced.sequence(),
              earlier == null
                  ? Revision.first(version)
                  : new Revision(earlier.revision() + 1, Reason.CORRECTED, version),
              batch.estimates().get(index));
      keep(model, pair);
      answer(
          new Step.Answer(
              model,
              arrival.envelope(),
              earlier == null ? Outcome.learned : Outcome.corrected,
              pair,
              true));
      outlet.observer().learned(System.currentTimeMillis() - arrival.envelope().takenAt());
    }
    if (batch.gradient() != null) {
      model.weights().apply(batch.gradient());
    }
    model.refinement().noteChanges(batch.arrivals().size());
    Removal.trim(model, publisher, Integer.MAX_VALUE);
    publisher.save(model);
  }

  private void revise(StoredModel model, StoredPair old, Estimate own) {
    Estimate estimate = old.known() == null ? own : old.known().overrule(own);
    Alignment published = old.estimate().alignment();
    if (!sameLinks(estimate.alignment(), published)) {
      Revision next =
          new Revision(old.revision().number() + 1, Reason.REFINED, model.version() + 1);
      StoredPair revised = old.with(old.sequence(), next, estimate);
      keep(model, revised);
      publisher.alignment(model, revised);
    } else {
      keep(
          model,
          old.with(
              old.sequence(), old.revision(), new Estimate(published, estimate.contribution())));
    }
  }

  private void answer(Step.Answer answer) {
    dev.weft.schemas.Alignment event =
        answer.isEvent()
            ? publisher.alignment(answer.model(), answer.pair())
            : Events.alignment(answer.model().name(), answer.pair());
    publisher.receipt(answer.asker(), answer.outcome(), receipt -> receipt.setAlignment(event));
  }

  private static void keep(StoredModel model, StoredPair pair) {
    model.corpus().put(pair);
    model.storedCounts().add(pair.contribution());
  }

  private static boolean sameLinks(Alignment one, Alignment other) {
    return one.toPharaoh().equals(other.toPharaoh());
  }
}
