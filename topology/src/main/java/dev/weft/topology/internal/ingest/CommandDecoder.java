package dev.weft.topology.internal.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.core.internal.hmm.Expectation;
import dev.weft.schemas.Action;
import dev.weft.schemas.Command;
import dev.weft.schemas.Translation;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topology.internal.envelope.Payload;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Reads a value of the commands topic: Avro, else a JSON object with the same fields. */
public final class CommandDecoder {
  /** The options of align: a pair as a JSON object, and the least probability of a link. */
  public static final String PAIR = "pair";

  public static final String THRESHOLD = "threshold";
  private static final int MAX_JSON_BYTES = 512 * 1024;
  private static final int MAX_AVRO_BYTES = 1536 * 1024;
  private static final Set<String> FIELDS = Set.of("action", "options", "dictionary");

  private final Deserializer<Command> avro = WeftSerdes.command().deserializer();

  CommandDecoder() {}

  Payload decode(byte @Nullable [] value) {
    if (value == null) {
      throw new BadRecordException("a command needs a value");
    }
    boolean isAvro = Values.isAvro(value);
    Values.checkSize(value, isAvro ? MAX_AVRO_BYTES : MAX_JSON_BYTES, "command");
    Command command = isAvro ? Values.avro(avro, value) : fromJson(Values.json(Values.text(value)));
    return command.getAction() == Action.align
        ? question(command.getOptions())
        : new Payload.Order(command);
  }

  private static Payload question(Map<String, String> options) {
    String given = options.getOrDefault(THRESHOLD, Float.toString(Expectation.THRESHOLD));
    float threshold = given.matches("\\d?\\.?\\d{1,12}") ? Float.parseFloat(given) : -1;
    String pair = options.get(PAIR);
    if (pair == null || threshold < 0.01f || threshold > 1) {
      throw new BadRecordException(
          "align needs the option \"pair\", and may have a \"threshold\" from 0.01 to 1");
    }
    return new Payload.Question(PairDecoder.fromJson("", Values.json(pair)).pair(), threshold);
  }

  private static Command fromJson(JsonNode object) {
    if (!object
        .propertyStream()
        .allMatch(field -> FIELDS.contains(field.getKey()) || field.getValue().isNull())) {
      throw new BadRecordException(
          "a command's fields are \"action\", \"options\" and \"dictionary\"");
    }
    Command command = new Command();
    command.setAction(action(object.path("action").asText()));
    command.setOptions(Values.strings(object, "options"));
    if (object.hasNonNull("dictionary")) {
      command.setDictionary(
          Values.array(object, "dictionary").map(CommandDecoder::translation).toList());
    }
    return command;
  }

  private static Action action(String name) {
    return Stream.of(Action.values())
        .filter(action -> action.name().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new BadRecordException(
                    "\"action\" must be one of " + Arrays.toString(Action.values())));
  }

  private static Translation translation(JsonNode entry) {
    JsonNode weight = entry.path("weight");
    if (!entry.path("source").isTextual()
        || !entry.path("target").isTextual()
        || !(weight.isMissingNode() || weight.isNumber())) {
      throw new BadRecordException(
          "a dictionary's entry has the strings \"source\" and \"target\", and may have a number \"weight\"");
    }
    return new Translation(
        entry.get("source").textValue(), entry.get("target").textValue(), weight.asDouble(1));
  }
}
