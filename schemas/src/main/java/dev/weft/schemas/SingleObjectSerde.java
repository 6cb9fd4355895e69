package dev.weft.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.MessageDecoder;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/** Avro's single-object encoding: {@code C3 01}, the schema's fingerprint, then the record. */
final class SingleObjectSerde<T> implements Serde<T> {
  /** A record's generated writer, which is several times quicker than walking its schema. */
  interface Body<T> {
    void write(T value, Encoder out) throws IOException;
  }

  private final String name;
  private final byte[] header;
  private final Body<T> body;
  private final MessageDecoder<T> decoder;

  SingleObjectSerde(Schema schema, Body<T> body, MessageDecoder<T> decoder) {
    this.name = schema.getName();
    this.body = body;
    this.decoder = decoder;
    ByteBuffer start = ByteBuffer.allocate(2 + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header =
        start
            .put((byte) 0xc3)
            .put((byte) 1)
            .putLong(SchemaNormalization.parsingFingerprint64(schema))
            .array();
  }

  // Kafka passes null for a tombstone, and expects null back.
  @Override
  @SuppressWarnings("NullAway")
  public Serializer<T> serializer() {
    return (topic, value) -> value == null ? null : encode(value);
  }

  @Override
  @SuppressWarnings("NullAway")
  public Deserializer<T> deserializer() {
    return (topic, bytes) -> bytes == null ? null : decode(bytes);
  }

  private byte[] encode(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);
    try {
      Encoder out = EncoderFactory.get().binaryEncoder(bytes, null);
      out.writeFixed(header);
      body.write(value, out);
      out.flush();
    } catch (IOException | RuntimeException failure) {
      throw new SerializationException("an incomplete " + name + " cannot be written", failure);
    }
    return bytes.toByteArray();
  }

  private T decode(byte[] bytes) {
    try {
      return decoder.decode(bytes);
    } catch (IOException | RuntimeException failure) {
      throw new SerializationException(
          "not an Avro " + name + " that this release can read", failure);
    }
  }
}
