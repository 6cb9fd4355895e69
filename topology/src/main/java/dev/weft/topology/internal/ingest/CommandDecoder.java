package dev.weft.topology.internal.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.schemas.Action;
import dev.weft.schemas.Command;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topology.internal.envelope.Payload;
import java.util.Arrays;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Reads a value of the commands topic: Avro, else a JSON object with the same fields. */
final class CommandDecoder {
  private final Deserializer<Command> avro = WeftSerdes.command().deserializer();

  Payload decode(byte @Nullable [] value) {
    if (value == null) {
      throw new BadRecordException("a command needs a value");
    }
    Command command =
        Values.isAvro(value) ? Values.avro(avro, value) : fromJson(Values.json(Values.text(value)));
    return switch (command.getAction()) {
      case info -> new Payload.Info();
    };
  }

  private static Command fromJson(JsonNode object) {
    String name = object.path("action").asText();
    for (Action action : Action.values()) {
      if (action.name().equals(name)) {
        return new Command(action);
      }
    }
    throw new BadRecordException("\"action\" must be one of " + Arrays.toString(Action.values()));
  }
}
