package dev.weft.topology.internal.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.core.Sentence;
import dev.weft.core.SentencePair;
import dev.weft.formats.internal.PairText;
import dev.weft.formats.internal.Tokeniser;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topology.internal.envelope.Payload;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.common.serialization.Deserializer;

/** Reads a value of the pairs topic: Avro, else a JSON object, else a line of text. */
final class PairDecoder {
  static final int MAX_METADATA_BYTES = 16 * 1024;

  private static final Pattern JSON_START = Pattern.compile("\\s*\\{\\s*\"[^\"\\s]+\"\\s*:");

  private final Deserializer<dev.weft.schemas.SentencePair> avro =
      WeftSerdes.sentencePair().deserializer();

  Payload.Pair decode(String id, byte[] value) {
    if (Values.isAvro(value)) {
      return fromAvro(id, value);
    }
    String text = Values.text(value);
    if (Values.looksLikeJson(text)) {
      try {
        return fromJson(id, Values.json(text));
      } catch (BadRecordException notJson) {
        // A sentence may begin with a brace, as in "{0} files ||| {0} fichiers".
        if (JSON_START.matcher(text).lookingAt()
            || !(text.contains("|||") || text.contains("\t"))) {
          throw notJson;
        }
      }
    }
    if (text.indexOf('\n') >= 0) {
      throw new BadRecordException("the value has more than one line; send one pair a record");
    }
    return new Payload.Pair(id, PairText.tokenised(text), Map.of());
  }

  private Payload.Pair fromAvro(String id, byte[] value) {
    dev.weft.schemas.SentencePair sent = Values.avro(avro, value);
    Values.checkNotGarbled(sent.getSource() + sent.getTarget() + sent.getMetadata(), value);
    SentencePair pair =
        new SentencePair(
            sentence(sent.getSource(), sent.getTokenised()),
            sentence(sent.getTarget(), sent.getTokenised()));
    return new Payload.Pair(id, pair, checked(sent.getMetadata()));
  }

  private static Payload.Pair fromJson(String id, JsonNode object) {
    boolean tokenised = flag(object, "tokenised");
    SentencePair pair =
        new SentencePair(side(object, "source", tokenised), side(object, "target", tokenised));
    return new Payload.Pair(id, pair, checked(metadata(object.path("metadata"))));
  }

  private static boolean flag(JsonNode object, String name) {
    if (object.hasNonNull(name) && !object.get(name).isBoolean()) {
      throw new BadRecordException("\"" + name + "\" must be true or false");
    }
    return object.path(name).booleanValue();
  }

  private static Sentence side(JsonNode object, String name, boolean tokenised) {
    JsonNode side = object.path(name);
    if (side.isTextual()) {
      return sentence(side.textValue(), tokenised);
    }
    if (!side.isArray() || !side.valueStream().allMatch(JsonNode::isTextual)) {
      throw new BadRecordException("\"" + name + "\" must be a string or an array of strings");
    }
    return Sentence.ofTokens(side.valueStream().map(JsonNode::textValue).toList());
  }

  private static Sentence sentence(String text, boolean tokenised) {
    return tokenised ? Sentence.ofTokenised(text) : Tokeniser.tokenise(text);
  }

  /** A value that is not a string passes as its JSON text. */
  private static Map<String, String> metadata(JsonNode object) {
    if (!object.isObject() && !object.isMissingNode() && !object.isNull()) {
      throw new BadRecordException("\"metadata\" must be an object");
    }
    Map<String, String> metadata = new LinkedHashMap<>();
    object.forEachEntry(
        (key, value) ->
            metadata.put(key, value.isTextual() ? value.textValue() : value.toString()));
    return metadata;
  }

  private static Map<String, String> checked(Map<String, String> metadata) {
    long bytes = 0;
    for (Map.Entry<String, String> entry : metadata.entrySet()) {
      bytes += entry.getKey().getBytes(UTF_8).length + entry.getValue().getBytes(UTF_8).length;
    }
    if (bytes > MAX_METADATA_BYTES) {
      throw new BadRecordException(
          "the metadata have " + bytes + " bytes; the limit is " + MAX_METADATA_BYTES);
    }
    return metadata;
  }
}
