package dev.weft.app.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.schemas.Alignment;
import dev.weft.topology.internal.Names;
import dev.weft.topology.internal.Topics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What the alignments topic holds of one model, once the service has dealt with all sent so far.
 */
public final class LatestEvents {
  private LatestEvents() {}

  /** Keeps something of each wanted id's latest event; a deleted id is absent. */
  public static <T> Map<String, T> read(
      ServiceClient client, String model, Predicate<String> wanted, Function<Alignment, T> kept) {
    client.settle(model);

    Map<String, T> latest = new LinkedHashMap<>();
    try (TopicReader events = client.read(Topics::alignments).fromBeginning()) {
      events.readToEnd(
          client.timeout(),
          record -> {
            String key = record.key() == null ? "" : new String(record.key(), UTF_8);
            String id = Names.idOf(key);
            if (Names.modelOf(key).equals(model) && wanted.test(id)) {
              latest.compute(
                  id,
                  (same, old) ->
                      record.value() == null ? null : kept.apply(EventFormat.read(record.value())));
            }
          });
    }
    return latest;
  }
}
