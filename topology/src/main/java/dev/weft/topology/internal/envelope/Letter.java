package dev.weft.topology.internal.envelope;

import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;

/**
 * What one lane of a model writes to another. The Kafka key names the model and the receiver.
 *
 * <pre>
 * letter = version from serial modelVersion kind bytes(body)
 * </pre>
 *
 * @param serial rises with each letter of the sender's, so that one that is read again is known
 */
@SuppressWarnings("ArrayRecordComponent") // Letters are never compared.
public record Letter(int from, long serial, long modelVersion, Kind kind, byte[] body) {
  private static final int VERSION = 1;

  /** What the body holds. Stored by name. */
  public enum Kind {
    /** An {@link Envelope} that takes its turn behind the pairs passed on before it. */
    QUEUED,
    /** An {@link Envelope} with an errand, read after all counts that were sent before it. */
    ERRAND,
    /** The sender's brief, the number of pairs that it changed, and changes to the counts. */
    CHANGES,
    /** Pairs for the eg learner. They pass through lane 0, which gives all replicas one order. */
    LESSON,
    /** The receiver's number, and the model's settings. */
    SETTINGS,
    /** The receiver's part of a section of a model file. */
    SECTION,
    /** The answer to an errand. */
    REPORT
  }

  /** False for a letter on the work topic; the others overtake waiting pairs. */
  public boolean isUrgent() {
    return kind != Kind.QUEUED;
  }

  public byte[] toBytes() {
    ByteWriter out = new ByteWriter().number(VERSION).number(from).number(serial);
    return out.number(modelVersion).string(kind.name()).bytes(body).toBytes();
  }

  public static Letter fromBytes(byte[] bytes) {
    ByteReader in = new ByteReader(bytes).expectVersion("letter", VERSION);
    return new Letter(
        in.integer(), in.number(), in.number(), Kind.valueOf(in.string()), in.bytes());
  }
}
