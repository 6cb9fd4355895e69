package dev.weft.topology.internal.learn;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.schemas.Alignment;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.Outcome;
import dev.weft.schemas.Receipt;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.Topics;
import dev.weft.topology.internal.envelope.Origin;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.ingest.Names;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Writes to the public output topics, inside the task's transaction. */
final class Publisher {
  private final Serializer<Alignment> alignments = WeftSerdes.alignment().serializer();
  private final Serializer<Receipt> receipts = WeftSerdes.receipt().serializer();
  private final Serializer<ModelStatus> statuses = WeftSerdes.modelStatus().serializer();
  private final ProcessorContext<Address, byte[]> context;
  private final String alignmentsTopic;
  private final String receiptsTopic;
  private final Topics topics;

  Publisher(ProcessorContext<Address, byte[]> context, Topics topics) {
    this.context = context;
    this.topics = topics;
    alignmentsTopic = topics.alignments();
    receiptsTopic = topics.receipts();
  }

  void alignment(Alignment event) {
    send(
        Address.of(alignmentsTopic, Names.key(event.getModel(), event.getId())),
        alignments.serialize(alignmentsTopic, event),
        null);
  }

  void tombstone(String model, String id) {
    send(Address.of(alignmentsTopic, Names.key(model, id)), null, null);
  }

  void status(StoredModel model) {
    send(
        Address.of(topics.models(), model.name()),
        statuses.serialize(topics.models(), Events.status(model)),
        null);
  }

  void receipt(@Nullable Bytes request, Outcome outcome, @Nullable Alignment alignment) {
    answer(
        request,
        outcome,
        receipt -> Optional.ofNullable(alignment).ifPresent(receipt::setAlignment));
  }

  void report(@Nullable Bytes request, StoredModel model) {
    answer(
        request,
        Outcome.done,
        receipt -> {
          receipt.setStatus(Events.status(model));
          receipt.getStatus().setChecksum(model.counts().checksum());
        });
  }

  void reject(Payload.Refusal refusal, Origin origin, @Nullable Bytes request) {
    Headers headers = new RecordHeaders();
    headers.add(Topics.CAUSE_HEADER, refusal.cause().getBytes(UTF_8));
    headers.add(Topics.ORIGIN_HEADER, origin.toString().getBytes(UTF_8));
    if (refusal.isCut()) {
      headers.add(Topics.CUT_HEADER, Integer.toString(refusal.sentBytes()).getBytes(UTF_8));
    }
    Bytes value = refusal.value();
    send(
        new Address(topics.rejected(), refusal.key()), value == null ? null : value.get(), headers);
    answer(request, Outcome.rejected, receipt -> receipt.setCause(refusal.cause()));
  }

  private void answer(@Nullable Bytes request, Outcome outcome, Consumer<Receipt> details) {
    if (request != null) {
      Receipt receipt = new Receipt();
      receipt.setRequest(new String(request.get(), UTF_8));
      receipt.setOutcome(outcome);
      details.accept(receipt);
      send(new Address(receiptsTopic, request), receipts.serialize(receiptsTopic, receipt), null);
    }
  }

  private void send(Address address, byte @Nullable [] value, @Nullable Headers headers) {
    context.forward(new Record<>(address, value, context.currentSystemTimeMs(), headers));
  }
}
