package dev.weft.topology.internal.learn;

import dev.weft.schemas.Action;
import dev.weft.topology.internal.envelope.Payload;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The names of a service's models: those on this instance, and those that others have published.
 * Instances that make models at the same moment may pass the limit by a few.
 */
public final class Census {
  private final int limit;
  private final Set<String> published = new HashSet<>();

  /** For each name, its desks here, and one more if it is published. */
  private final Map<String, Integer> mentions = new HashMap<>();

  public Census(int limit) {
    this.limit = limit;
  }

  /** Takes a record of the models topic. */
  public synchronized void notePublished(String model, boolean exists) {
    if (exists ? published.add(model) : published.remove(model)) {
      mention(model, exists ? 1 : -1);
    }
  }

  synchronized void mention(String model, int change) {
    mentions.merge(model, change, (before, more) -> before + more == 0 ? null : before + more);
  }

  synchronized boolean hasSeveral() {
    return mentions.size() > 1;
  }

  /** Why a record that would make a model is refused, if it is. */
  synchronized Optional<String> objection(String model, Payload payload) {
    boolean makesModel =
        payload instanceof Payload.Order order
            ? EnumSet.of(Action.set, Action.upload, Action.importModel)
                .contains(order.command().getAction())
            : payload instanceof Payload.Pair pair && !pair.query();
    return makesModel && mentions.size() >= limit && !mentions.containsKey(model)
        ? Optional.of(
            "model "
                + model
                + " would be one more than the service's limit of "
                + limit
                + "; drop a model, or raise --max-models")
        : Optional.empty();
  }
}
