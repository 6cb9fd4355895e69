package dev.weft.topology.internal.upkeep;

import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.state.StoredCorpus;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.publish.Publisher;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The ways that pairs leave a model. */
public final class Removal {
  static final List<Job.Phase> DROP_PHASES =
      List.of(
          Errands.all(Payload.Errand.Task.ERASE),
          Removal::erasePairs,
          Removal::eraseTheRest,
          job -> {
            job.upload().discard();
            job.publisher().status(job.model());
            return true;
          });

  private static final int ERASED_PER_SLICE = 1024;

  private Removal() {}

  /** Returns false for an unknown id. An aged pair's counts cannot be told apart, and stay. */
  public static boolean delete(StoredModel model, String id, Publisher publisher) {
    StoredCorpus.Entry entry = model.corpus().find(id);
    if (entry == null) {
      return false;
    }
    StoredPair pair = entry.retained();
    if (pair != null) {
      model.storedCounts().subtract(pair.contribution());
      model.refinement().noteChanges(1);
    }
    model.corpus().remove(id);
    publisher.tombstone(model, id);
    return true;
  }

  /** Lets go of at most so many of the oldest pairs; true once the model is within its limit. */
  public static boolean trim(StoredModel model, Publisher publisher, int most) {
    StoredCorpus corpus = model.corpus();
    long limit = model.settings().mostRetainedInLane();
    List<StoredPair> aged = new ArrayList<>();
    for (int trimmed = 0; trimmed < most && corpus.retained() > limit; trimmed++) {
      StoredPair oldest = corpus.oldest();
      if (model.settings().hasWindow()) {
        model.storedCounts().subtract(oldest.contribution());
        corpus.remove(oldest.id());
        publisher.tombstone(model, oldest.id());
      } else {
        corpus.age(oldest);
        aged.add(oldest);
      }
    }
    if (!aged.isEmpty()) {
      model.addToBase(Checksums.ofPairs(aged));
    }
    return corpus.retained() <= limit;
  }

  static boolean withdrawDictionary(Job job) {
    StoredModel model = job.model();
    if (model.dictionary().blocks() > 0) {
      model.dictionary().removeLast().forEach(entry -> model.storedCounts().apply(entry, -1));
      job.saveModel();
    }
    return model.dictionary().blocks() == 0;
  }

  /** Leaves the counts alone: they go as a whole in the next phase. */
  static boolean erasePairs(Job job) {
    StoredModel model = job.model();
    Set<String> ids = model.corpus().idsAfter(job.bookmark().id, ERASED_PER_SLICE).keySet();
    for (String id : ids) {
      model.corpus().remove(id);
      job.publisher().tombstone(model, id);
      job.bookmark().id = id;
    }
    if (!ids.isEmpty()) {
      job.saveModel();
    }
    return ids.size() < ERASED_PER_SLICE;
  }

  static boolean eraseTheRest(Job job) {
    while (job.model().dictionary().blocks() > 0) {
      job.model().dictionary().removeLast();
    }
    job.model().drop();
    job.post().forgetPlaces(job.model());
    return true;
  }
}
