package dev.weft.topology.internal.ingest;

import static java.util.Objects.requireNonNull;

import dev.weft.core.InvalidPairException;
import dev.weft.topology.internal.Limits;
import dev.weft.topology.internal.Names;
import dev.weft.topology.internal.Topics;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.Origin;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.learn.Workshop;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Header;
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

  private final Topics topics;
  private final Map<String, Uuid> topicIds;
  private final ForeignValues foreign;
  private final Workshop workshop;
  private final PairDecoder pairs = new PairDecoder();
  private final CommandDecoder commands = new CommandDecoder();
  private ProcessorContext<String, byte[]> context;
  private Runnable commitSoon;

  public IngestProcessor(
      Topics topics, Map<String, Uuid> topicIds, ForeignValues foreign, Workshop workshop) {
    this.workshop = workshop;
    this.foreign = foreign;
    this.topics = topics;
    this.topicIds = topicIds;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    this.context = context;
    commitSoon = workshop.commits().reminder(context);
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    workshop.pace().noteRecord();
    commitSoon.run();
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
      Values.checkSize(request, MAX_REQUEST_BYTES, Topics.REQUEST_HEADER + " header");
      byte[] value = record.value() == null ? null : rewritten(record.value());
      payload = isCommand ? commands.decode(value) : pairOrDeletion(Names.idOf(key), value, origin);
      if (payload instanceof Payload.Pair pair && pair.query() && request == null) {
        throw new BadRecordException(
            "a query is answered by its receipt, so it needs a "
                + Topics.REQUEST_HEADER
                + " header");
      }
    } catch (UncheckedIOException notTheRecordsFault) {
      throw notTheRecordsFault;
    } catch (RuntimeException bad) {
      // Decoding changes nothing, so whatever a parser throws is this record's fault alone.
      payload = refusal(record, bad);
    }
    Envelope envelope =
        new Envelope(
            origin,
            record.timestamp(),
            Payload.Refusal.cut(request, MAX_REQUEST_BYTES),
            0,
            payload);
    context.forward(new Record<>(model, envelope.toBytes(), record.timestamp()));
  }

  private byte[] rewritten(byte[] value) {
    try {
      return foreign.rewrite(value);
    } catch (IllegalArgumentException bad) {
      throw new BadRecordException(String.valueOf(bad.getMessage()));
    }
  }

  private Payload pairOrDeletion(String id, byte @Nullable [] value, Origin origin) {
    String named = id.isEmpty() && value != null ? origin.asId() : id;
    Limits.checkId(named);
    return value == null ? new Payload.Deletion(named) : pairs.decode(named, value);
  }

  private static String checkedModel(String name) {
    if (!Names.isModel(name)) {
      throw new BadRecordException("the key names no model: " + Names.MODEL_RULE);
    }
    return name;
  }

  private static Payload refusal(Record<byte[], byte[]> record, RuntimeException bad) {
    boolean explained = bad instanceof BadRecordException || bad instanceof InvalidPairException;
    String cause =
        explained ? String.valueOf(bad.getMessage()) : "the value cannot be read: " + bad;
    return Payload.Refusal.of(cause, record.key(), record.value());
  }
}
