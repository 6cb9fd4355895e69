package dev.weft.app.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.schemas.Cause;
import dev.weft.schemas.Token;
import dev.weft.schemas.WeftSerdes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.SchemaNormalization;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/** The three forms that alignment events may have on their topic. */
public final class EventFormat {
  private static final int SINGLE_OBJECT_HEADER = 2 + Long.BYTES;
  private static final int REGISTRY_HEADER = 1 + Integer.BYTES;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Serde<dev.weft.schemas.Alignment> AVRO = WeftSerdes.alignment();
  private static final long FINGERPRINT =
      SchemaNormalization.parsingFingerprint64(dev.weft.schemas.Alignment.getClassSchema());

  private EventFormat() {}

  public static Serializer<dev.weft.schemas.Alignment> avro() {
    return AVRO.serializer();
  }

  public static Serializer<dev.weft.schemas.Alignment> json() {
    return (topic, event) -> AvroJson.of(event).getBytes(UTF_8);
  }

  /** Confluent's wire format: a zero, the schema's id in the registry, then the same record. */
  public static Serializer<dev.weft.schemas.Alignment> registered(int schemaId) {
    return (topic, event) -> {
      byte[] avro = avro().serialize(topic, event);
      int body = avro.length - SINGLE_OBJECT_HEADER;
      return ByteBuffer.allocate(REGISTRY_HEADER + body)
          .put((byte) 0)
          .putInt(schemaId)
          .put(avro, SINGLE_OBJECT_HEADER, body)
          .array();
    };
  }

  /**
   * Reads any of them, so that a topic may change its form.
   *
   * @throws SerializationException for anything else
   */
  public static dev.weft.schemas.Alignment read(byte[] value) {
    if (value.length > 0 && value[0] == '{') {
      return fromJson(value);
    }
    if (value.length < REGISTRY_HEADER || value[0] != 0) {
      return AVRO.deserializer().deserialize("", value);
    }
    int body = value.length - REGISTRY_HEADER;
    ByteBuffer single =
        ByteBuffer.allocate(SINGLE_OBJECT_HEADER + body).order(ByteOrder.LITTLE_ENDIAN);
    return AVRO.deserializer()
        .deserialize(
            "",
            single
                .put((byte) 0xc3)
                .put((byte) 1)
                .putLong(FINGERPRINT)
                .put(value, REGISTRY_HEADER, body)
                .array());
  }

  private static dev.weft.schemas.Alignment fromJson(byte[] value) {
    try {
      JsonNode event = JSON.readTree(value);
      Map<String, String> metadata = new LinkedHashMap<>();
      event.required("metadata").forEachEntry((key, text) -> metadata.put(key, text.asText()));
      return new dev.weft.schemas.Alignment(
          event.required("model").asText(),
          event.required("id").asText(),
          event.required("revision").asInt(),
          Cause.valueOf(event.required("cause").asText()),
          event.required("modelVersion").asLong(),
          event.required("sequence").asLong(),
          event.required("source").asText(),
          event.required("target").asText(),
          tokens(event.required("sourceTokens")),
          tokens(event.required("targetTokens")),
          event
              .required("links")
              .valueStream()
              .map(
                  link ->
                      new dev.weft.schemas.Link(
                          link.required("source").asInt(),
                          link.required("target").asInt(),
                          link.required("probability").floatValue()))
              .toList(),
          event.required("score").asDouble(),
          metadata);
    } catch (IOException | IllegalArgumentException malformed) {
      throw new SerializationException("not an Alignment in JSON", malformed);
    }
  }

  private static List<Token> tokens(JsonNode tokens) {
    return tokens
        .valueStream()
        .map(
            token ->
                new Token(
                    token.required("text").asText(),
                    token.required("start").asInt(),
                    token.required("end").asInt()))
        .toList();
  }
}
