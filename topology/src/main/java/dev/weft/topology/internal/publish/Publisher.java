package dev.weft.topology.internal.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.schemas.Alignment;
import dev.weft.schemas.Chunk;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.Outcome;
import dev.weft.schemas.Receipt;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.Names;
import dev.weft.topology.internal.Topics;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.Payload;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Writes to the public output topics, inside the task's transaction. */
public final class Publisher {
  private final Serializer<Alignment> alignments;
  private final Observer observer;
  private final Serializer<Receipt> receipts = WeftSerdes.receipt().serializer();
  private final Serializer<ModelStatus> statuses = WeftSerdes.modelStatus().serializer();
  private final Serializer<Chunk> chunks = WeftSerdes.chunk().serializer();
  private final Sink sink;
  private final String alignmentsTopic;
  private final String receiptsTopic;
  private final Topics topics;

  private final Post post;

  public Publisher(Sink sink, Outlet outlet, KeyValueStore<Bytes, byte[]> inbox) {
    post = new Post(sink, outlet.topics(), inbox);
    this.sink = sink;
    topics = outlet.topics();
    alignments = outlet.events();
    observer = outlet.observer();
    alignmentsTopic = topics.alignments();
    receiptsTopic = topics.receipts();
  }

  public Post post() {
    return post;
  }

  /** Ends a change: stores it, and tells the other lanes and the models topic. */
  public void save(StoredModel model) {
    model.save();
    post.share(model);
    status(model);
  }

  /** Returns the event. */
  public Alignment alignment(StoredModel model, StoredPair pair) {
    Alignment event = Events.alignment(model.name(), pair);
    send(
        Address.of(alignmentsTopic, Names.key(model.name(), pair.id())),
        alignments.serialize(alignmentsTopic, event),
        null);
    observer.published(event.getCause());
    return event;
  }

  public void tombstone(StoredModel model, String id) {
    send(Address.of(alignmentsTopic, Names.key(model.name(), id)), null, null);
  }

  /** A tombstone for a model that does not exist. Lane 0 speaks for all. */
  public void status(StoredModel model) {
    if (!model.lane().leads()) {
      return;
    }
    byte[] value =
        model.exists() ? statuses.serialize(topics.models(), Events.status(model)) : null;
    send(Address.of(topics.models(), model.name()), value, null);
  }

  public void chunk(Chunk chunk) {
    send(
        Address.of(topics.chunks(), chunk.getTransfer()),
        chunks.serialize(topics.chunks(), chunk),
        null);
  }

  /** Answers a record, if it asked for an answer. */
  public void receipt(Envelope asker, Outcome outcome, Consumer<Receipt> details) {
    Bytes request = asker.request();
    if (request != null) {
      Receipt receipt = new Receipt();
      receipt.setRequest(new String(request.get(), UTF_8));
      receipt.setOutcome(outcome);
      receipt.setFound(List.of());
      receipt.setTranslations(List.of());
      details.accept(receipt);
      send(new Address(receiptsTopic, request), receipts.serialize(receiptsTopic, receipt), null);
    }
  }

  public void reject(Envelope asker, Payload.Refusal refusal) {
    observer.rejected();
    Headers headers = new RecordHeaders();
    headers.add(Topics.CAUSE_HEADER, refusal.cause().getBytes(UTF_8));
    headers.add(Topics.ORIGIN_HEADER, asker.origin().toString().getBytes(UTF_8));
    if (refusal.isCut()) {
      headers.add(Topics.CUT_HEADER, Integer.toString(refusal.sentBytes()).getBytes(UTF_8));
    }
    Bytes value = refusal.value();
    send(
        new Address(topics.rejected(), refusal.key()), value == null ? null : value.get(), headers);
    receipt(asker, Outcome.rejected, receipt -> receipt.setCause(refusal.cause()));
  }

  private void send(Address address, byte @Nullable [] value, @Nullable Headers headers) {
    sink.send(address, value, headers, 0);
  }
}
