package dev.weft.schemas;

import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** For a consumer's {@code value.deserializer}. A deleted pair's value is null. */
public final class AlignmentDeserializer implements Deserializer<Alignment> {
  private final Deserializer<Alignment> delegate = WeftSerdes.alignment().deserializer();

  @Override
  public @Nullable Alignment deserialize(String topic, byte @Nullable [] bytes) {
    return delegate.deserialize(topic, bytes);
  }
}
