package dev.weft.topology.internal.publish;

import dev.weft.schemas.WeftSerdes;
import dev.weft.topology.internal.Topics;
import org.apache.kafka.common.serialization.Serializer;

/** Where and how a service publishes. */
public record Outlet(
    Topics topics, Serializer<dev.weft.schemas.Alignment> events, Observer observer) {
  /** Events in Avro's single-object encoding, and nobody watching. */
  public static Outlet plain(Topics topics) {
    return new Outlet(topics, WeftSerdes.alignment().serializer(), Observer.NONE);
  }
}
