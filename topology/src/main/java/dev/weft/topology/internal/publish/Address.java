package dev.weft.topology.internal.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** The topic and key of an output record, so that one sink serves every topic. */
public record Address(String topic, @Nullable Bytes key) {
  static Address of(String topic, String key) {
    return new Address(topic, Bytes.wrap(key.getBytes(UTF_8)));
  }

  /** Writes the key alone. */
  @SuppressWarnings("NullAway") // Kafka takes null for no key.
  public static Serde<Address> keySerde() {
    return Serdes.serdeFrom(
        (topic, address) -> address.key == null ? null : address.key.get(),
        (topic, key) -> new Address(topic, key == null ? null : Bytes.wrap(key)));
  }
}
