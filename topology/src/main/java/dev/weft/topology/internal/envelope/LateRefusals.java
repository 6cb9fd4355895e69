package dev.weft.topology.internal.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.schemas.WeftSerdes;
import dev.weft.topology.internal.Names;

/**
 * Refuses a sound record that its model cannot take. The bytes as sent are gone by then, so the
 * rejected topic gets an Avro value that means the same.
 */
public final class LateRefusals {
  private LateRefusals() {}

  public static Payload.Refusal of(String model, Payload payload, String cause) {
    if (payload instanceof Payload.Pair pair) {
      byte[] value = WeftSerdes.sentencePair().serializer().serialize("", PairValues.of(pair));
      return Payload.Refusal.of(cause, Names.key(model, pair.id()).getBytes(UTF_8), value);
    }
    if (payload instanceof Payload.Deletion deletion) {
      return Payload.Refusal.of(cause, Names.key(model, deletion.id()).getBytes(UTF_8), null);
    }
    byte[] value =
        WeftSerdes.command().serializer().serialize("", ((Payload.Order) payload).command());
    return Payload.Refusal.of(cause, model.getBytes(UTF_8), value);
  }
}
