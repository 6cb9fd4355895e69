package dev.weft.topology.internal.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.core.InvalidPairException;
import dev.weft.topology.internal.TopicLayout;
import dev.weft.topology.internal.Topics;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.Origin;
import dev.weft.topology.internal.envelope.Payload;
import java.util.Arrays;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Wraps every input record in an envelope keyed by its model. A refusal travels the same way, so
 * that it too is published once, even if the input is read again.
 */
public final class IngestProcessor implements Processor<byte[], byte[], String, byte[]> {
  static final int MAX_REQUEST_BYTES = 256;

  /** With the key and headers, a rejected record then fits in {@link TopicLayout#RECORD_BYTES}. */
  static final int MAX_REPUBLISHED_BYTES = 1_000_000;

  private static final int MAX_REPUBLISHED_KEY_BYTES = 16 * 1024;
  private static final int MAX_CAUSE_LENGTH = 400;

  private final Topics topics;
  private final Map<String, Uuid> topicIds;
  private final PairDecoder pairs = new PairDecoder();
  private final CommandDecoder commands = new CommandDecoder();
  private ProcessorContext<String, byte[]> context;

  public IngestProcessor(Topics topics, Map<String, Uuid> topicIds) {
    this.topics = topics;
    this.topicIds = topicIds;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    this.context = context;
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata at = context.recordMetadata().orElseThrow();
    Origin origin =
        new Origin(
            at.topic(), requireNonNull(topicIds.get(at.topic())), at.partition(), at.offset());
    Header header = record.headers().lastHeader(Topics.REQUEST_HEADER);
    byte[] request = header == null ? null : header.value();
    boolean isCommand = origin.topic().equals(topics.commands());
    String model = Names.DEFAULT_MODEL;
    Payload payload;
    try {
      String key = record.key() == null ? "" : Values.utf8(record.key(), "key");
      model = checkedModel(isCommand && !key.isEmpty() ? key : Names.modelOf(key));
      checkSize(request, MAX_REQUEST_BYTES, Topics.REQUEST_HEADER + " header");
      payload =
          isCommand
              ? commands.decode(record.value())
              : pairOrDeletion(Names.idOf(key), record.value(), origin);
    } catch (RuntimeException bad) {
      // Decoding changes nothing, so whatever a parser throws is this record's fault alone.
      payload = refusal(record, bad);
    }
    Envelope envelope = new Envelope(origin, cut(request, MAX_REQUEST_BYTES), payload);
    context.forward(new Record<>(model, envelope.toBytes(), record.timestamp()));
  }

  private Payload pairOrDeletion(String id, byte @Nullable [] value, Origin origin) {
    checkSize(id.getBytes(UTF_8), Names.MAX_ID_BYTES, "id");
    if (value != null) {
      return pairs.decode(id.isEmpty() ? origin.asId() : id, value);
    }
    if (id.isEmpty()) {
      throw new BadRecordException("a null value deletes, but the key names no pair");
    }
    return new Payload.Deletion(id);
  }

  private static String checkedModel(String name) {
    if (!Names.isModel(name)) {
      throw new BadRecordException("the key names no model: " + Names.MODEL_RULE);
    }
    return name;
  }

  private static void checkSize(byte @Nullable [] bytes, int limit, String part) {
    if (size(bytes) > limit) {
      throw new BadRecordException(
          "the " + part + " has " + size(bytes) + " bytes; the limit is " + limit);
    }
  }

  private static Payload refusal(Record<byte[], byte[]> record, RuntimeException bad) {
    boolean explained = bad instanceof BadRecordException || bad instanceof InvalidPairException;
    String cause =
        explained ? String.valueOf(bad.getMessage()) : "the value cannot be read: " + bad;
    return new Payload.Refusal(
        cause.substring(0, Math.min(cause.length(), MAX_CAUSE_LENGTH)).replaceAll("\\p{Cc}+", " "),
        cut(record.key(), MAX_REPUBLISHED_KEY_BYTES),
        cut(record.value(), MAX_REPUBLISHED_BYTES),
        size(record.key()) + size(record.value()));
  }

  private static @Nullable Bytes cut(byte @Nullable [] bytes, int limit) {
    return bytes == null ? null : Bytes.wrap(Arrays.copyOf(bytes, Math.min(bytes.length, limit)));
  }

  private static int size(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }
}
