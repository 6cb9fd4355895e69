package dev.weft.topology.internal.publish;

import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Takes the records that a task writes. */
@FunctionalInterface
public interface Sink {
  /** The record's timestamp lies {@code ageMillis} in the past. */
  void send(Address address, byte @Nullable [] value, @Nullable Headers headers, long ageMillis);
}
