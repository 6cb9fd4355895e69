package dev.weft.topology.internal.envelope;

import dev.weft.core.SentencePair;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** What an input record asks of a model, decoded and checked. */
public sealed interface Payload {
  /** A new pair, or new text for a known id. */
  record Pair(String id, SentencePair pair, Map<String, String> metadata) implements Payload {}

  /** Asks to forget a pair. */
  record Deletion(String id) implements Payload {}

  /** Asks for the model's status. */
  record Info() implements Payload {}

  /**
   * A record that cannot be used, on its way to the rejected topic.
   *
   * @param sentBytes the size of key and value before any cut
   */
  record Refusal(String cause, @Nullable Bytes key, @Nullable Bytes value, int sentBytes)
      implements Payload {
    public boolean isCut() {
      return (key == null ? 0 : key.get().length) + (value == null ? 0 : value.get().length)
          < sentBytes;
    }
  }
}
