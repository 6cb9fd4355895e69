package dev.weft.topology.internal.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.topology.internal.Routes;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** The topic and key of an output record, so that one sink serves every topic. */
public record Address(String topic, @Nullable Bytes key, boolean isLane) {
  Address(String topic, @Nullable Bytes key) {
    this(topic, key, false);
  }

  static Address of(String topic, String key) {
    return new Address(topic, Bytes.wrap(key.getBytes(UTF_8)));
  }

  static Address ofLane(String topic, String model, int lane) {
    return new Address(topic, Bytes.wrap(Routes.key(model, lane).getBytes(UTF_8)), true);
  }

  /** Empty where the producer may choose. */
  public Optional<Set<Integer>> partitions(int count) {
    return isLane
        ? Optional.of(Set.of(Routes.partition(new String(requireNonNull(key).get(), UTF_8), count)))
        : Optional.empty();
  }

  /** Writes the key alone. */
  @SuppressWarnings("NullAway") // Kafka takes null for no key.
  public static Serde<Address> keySerde() {
    return Serdes.serdeFrom(
        (topic, address) -> address.key == null ? null : address.key.get(),
        (topic, key) -> new Address(topic, key == null ? null : Bytes.wrap(key)));
  }
}
