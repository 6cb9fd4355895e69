package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.PairFiles;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.formats.internal.text.Languages;
import dev.weft.schemas.Action;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A connection that is made, and a model's settings that are asked for, only when first needed. */
final class ModelFacts implements AutoCloseable {
  private final ServiceOptions service;
  private @Nullable ServiceClient client;
  private @Nullable Map<String, String> settings;

  ModelFacts(ServiceOptions service) {
    this.service = service;
  }

  ServiceClient client() {
    if (client == null) {
      client = service.connect();
    }
    return client;
  }

  Optional<Languages> languages() {
    if (settings == null) {
      settings =
          client()
              .runNow(service.model(), ServiceClient.command(Action.info, Map.of()))
              .getStatus()
              .getSettings();
    }
    return PairFiles.languagesIn(settings);
  }

  void remember(Map<String, String> changes) {
    if (!changes.isEmpty()) {
      client().runNow(service.model(), ServiceClient.command(Action.set, changes));
    }
  }

  @Override
  public void close() {
    if (client != null) {
      client.close();
    }
  }
}
