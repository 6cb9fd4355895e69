package dev.weft.topology.internal.envelope;

import dev.weft.core.SentencePair;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.codec.LinksCodec;
import dev.weft.store.internal.codec.SentenceCodec;
import dev.weft.store.internal.codec.StoredDataException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * One input record on its way to its model, whose name is the Kafka key.
 *
 * <pre>
 * envelope = version string(topic) topicId{2} partition offset takenAt optional(request)
 *            place payload
 * payload  = 0 string(id) pair metadata known flag(query) | 1 string(id) | 2 bytes(Avro command)
 *          | 3 string(cause) optional(key) optional(value) sentBytes
 *          | 4 pair threshold | 5 string(task) chunks checksum
 * optional = 0 | 1 bytes
 * </pre>
 *
 * @param takenAt when the service read the record, in milliseconds since 1970
 * @param request the header that asks for a receipt
 * @param place the sequence number that lane 0 gave a pair; 0 in a model of one lane
 */
public record Envelope(
    Origin origin, long takenAt, @Nullable Bytes request, long place, Payload payload) {
  private static final int VERSION = 1;
  private static final int PAIR = 0;
  private static final int DELETION = 1;
  private static final int ORDER = 2;
  private static final int REFUSAL = 3;
  private static final int QUESTION = 4;
  private static final int ERRAND = 5;
  private static final Serde<dev.weft.schemas.Command> COMMANDS = WeftSerdes.command();

  public Envelope at(long newPlace) {
    return new Envelope(origin, takenAt, request, newPlace, payload);
  }

  public byte[] toBytes() {
    ByteWriter out = new ByteWriter().number(VERSION).string(origin.topic());
    out.number(origin.topicId().getMostSignificantBits())
        .number(origin.topicId().getLeastSignificantBits());
    out.number(origin.partition()).number(origin.offset()).number(takenAt);
    writeOptional(out, request);
    out.number(place);
    if (payload instanceof Payload.Pair pair) {
      SentenceCodec.write(out.number(PAIR).string(pair.id()), pair.pair());
      LinksCodec.writeKnown(out.strings(pair.metadata()), pair.known());
      out.flag(pair.query());
    } else if (payload instanceof Payload.Deletion deletion) {
      out.number(DELETION).string(deletion.id());
    } else if (payload instanceof Payload.Refusal refusal) {
      writeOptional(out.number(REFUSAL).string(refusal.cause()), refusal.key());
      writeOptional(out, refusal.value());
      out.number(refusal.sentBytes());
    } else if (payload instanceof Payload.Question question) {
      SentenceCodec.write(out.number(QUESTION), question.pair());
      out.real(question.threshold());
    } else if (payload instanceof Payload.Errand errand) {
      out.number(ERRAND)
          .string(errand.task().name())
          .number(errand.chunks())
          .number(errand.checksum());
    } else if (payload instanceof Payload.Order order) {
      out.number(ORDER).bytes(COMMANDS.serializer().serialize("", order.command()));
    }
    return out.toBytes();
  }

  public static Envelope fromBytes(byte[] bytes) {
    ByteReader in = new ByteReader(bytes).expectVersion("envelope", VERSION);
    Origin origin =
        new Origin(in.string(), new Uuid(in.number(), in.number()), in.integer(), in.number());
    return new Envelope(origin, in.number(), readOptional(in), in.number(), readPayload(in));
  }

  private static Payload readPayload(ByteReader in) {
    int kind = in.integer();
    return switch (kind) {
      case PAIR -> {
        String id = in.string();
        SentencePair pair = SentenceCodec.readPair(in);
        yield new Payload.Pair(id, pair, in.strings(), LinksCodec.readKnown(in, pair), in.flag());
      }
      case DELETION -> new Payload.Deletion(in.string());
      case ORDER -> new Payload.Order(COMMANDS.deserializer().deserialize("", in.bytes()));
      case REFUSAL ->
          new Payload.Refusal(in.string(), readOptional(in), readOptional(in), in.integer());
      case QUESTION -> new Payload.Question(SentenceCodec.readPair(in), in.realFloat());
      case ERRAND ->
          new Payload.Errand(Payload.Errand.Task.valueOf(in.string()), in.integer(), in.number());
      default -> throw new StoredDataException("envelope kind " + kind + " needs a newer Weft");
    };
  }

  private static void writeOptional(ByteWriter out, @Nullable Bytes value) {
    out.flag(value != null);
    if (value != null) {
      out.bytes(value.get());
    }
  }

  private static @Nullable Bytes readOptional(ByteReader in) {
    return in.flag() ? Bytes.wrap(in.bytes()) : null;
  }
}
