package dev.weft.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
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
  private final DatumReader<T> reader;

  SingleObjectSerde(Schema schema, Body<T> body) {
    this.name = schema.getName();
    this.body = body;
    reader = new SpecificDatumReader<>(schema, schema, AvroTrust.specificData());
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
      if (!Arrays.equals(bytes, 0, header.length, header, 0, header.length)) {
        throw new IOException("its schema is unknown");
      }
      // Unlike Avro's message decoder, one on an array checks a length before allocating for it.
      BinaryDecoder in =
          DecoderFactory.get()
              .binaryDecoder(bytes, header.length, bytes.length - header.length, null);
      T value = reader.read(null, in);
      if (!in.isEnd()) {
        throw new IOException("bytes follow the record");
      }
      return value;
    } catch (IOException | RuntimeException failure) {
      throw new SerializationException(
          "not an Avro " + name + " that this release can read", failure);
    }
  }
}
