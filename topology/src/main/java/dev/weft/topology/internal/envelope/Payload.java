package dev.weft.topology.internal.envelope;

import dev.weft.core.SentencePair;
import dev.weft.core.internal.hmm.KnownLinks;
import dev.weft.schemas.Command;
import java.util.Arrays;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** What an input record asks of a model, decoded and checked. */
public sealed interface Payload {
  /** A new pair, new text for a known id, or a query. */
  record Pair(
      String id,
      SentencePair pair,
      Map<String, String> metadata,
      @Nullable KnownLinks known,
      boolean query)
      implements Payload {}

  /** Asks to forget a pair. */
  record Deletion(String id) implements Payload {}

  /** Asks for links by the model as it stands, ahead of whatever waits for it. */
  record Question(SentencePair pair, float threshold) implements Payload {}

  /** Work that is done in slices, while the model's later records wait. */
  sealed interface Work extends Payload {}

  /** A record of the commands topic. */
  record Order(Command command) implements Work {}

  /**
   * Another lane's part in a command of lane 0.
   *
   * @param chunks of the command's answer so far, with their checksum
   */
  record Errand(Task task, int chunks, long checksum) implements Work {
    /** Stored by name. */
    public enum Task {
      /** Learn all that was passed on, and then change nothing until released. */
      HOLD,
      RELEASE,
      /** Release, and give the replica's checksums. */
      CHECKSUM,
      TRIM,
      REFINE,
      RECOUNT,
      EXPORT,
      ERASE
    }
  }

  /**
   * A record that cannot be used, on its way to the rejected topic.
   *
   * @param sentBytes the size of key and value before any cut
   */
  record Refusal(String cause, @Nullable Bytes key, @Nullable Bytes value, int sentBytes)
      implements Payload {
    /** With the key and headers, a rejected record then fits in Kafka's default limit. */
    private static final int MAX_VALUE_BYTES = 1_000_000;

    private static final int MAX_KEY_BYTES = 16 * 1024;
    private static final int MAX_CAUSE_LENGTH = 400;

    /** Cuts all that is too large to republish. */
    public static Refusal of(String cause, byte @Nullable [] key, byte @Nullable [] value) {
      return new Refusal(
          cause
              .substring(0, Math.min(cause.length(), MAX_CAUSE_LENGTH))
              .replaceAll("\\p{Cc}+", " "),
          cut(key, MAX_KEY_BYTES),
          cut(value, MAX_VALUE_BYTES),
          (key == null ? 0 : key.length) + (value == null ? 0 : value.length));
    }

    public static @Nullable Bytes cut(byte @Nullable [] bytes, int limit) {
      return bytes == null ? null : Bytes.wrap(Arrays.copyOf(bytes, Math.min(bytes.length, limit)));
    }

    public boolean isCut() {
      return (key == null ? 0 : key.get().length) + (value == null ? 0 : value.get().length)
          < sentBytes;
    }
  }
}
