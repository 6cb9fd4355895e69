package dev.weft.topology.internal.learn;

import dev.weft.core.internal.counts.WordPair;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.topology.internal.envelope.Payload;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A pair that is to be learned.
 *
 * @param replaced the stored pair of the same id, if this one corrects it
 */
record Arrival(
    Payload.Pair sent, @Nullable Bytes request, WordPair words, @Nullable StoredPair replaced) {
  static Arrival of(Payload.Pair sent, @Nullable Bytes request, @Nullable StoredPair replaced) {
    return new Arrival(sent, request, WordPair.of(sent.pair()), replaced);
  }
}
