package dev.weft.topology.internal.learn;

import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.hmm.Estimate;
import dev.weft.core.internal.hmm.KnownLinks;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.state.StoredCorpus;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.Payload;
import org.jspecify.annotations.Nullable;

/**
 * A pair that is to be learned.
 *
 * @param earlier what the model has of the same id, if this pair corrects it
 */
record Arrival(Envelope envelope, WordPair words, StoredCorpus.@Nullable Entry earlier) {
  static Arrival of(Envelope envelope, StoredCorpus.@Nullable Entry earlier) {
    return new Arrival(envelope, WordPair.of(((Payload.Pair) envelope.payload()).pair()), earlier);
  }

  Payload.Pair sent() {
    return (Payload.Pair) envelope.payload();
  }

  /** The pair whose counts this one's replace. */
  @Nullable StoredPair replaced() {
    return earlier == null ? null : earlier.retained();
  }

  StoredPair stored(long sequence, StoredPair.Revision revision, Estimate estimate) {
    Payload.Pair sent = sent();
    KnownLinks known = sent.known();
    return new StoredPair(
        sent.id(),
        sequence,
        revision,
        sent.pair(),
        sent.metadata(),
        known,
        known == null ? estimate : known.overrule(estimate));
  }
}
