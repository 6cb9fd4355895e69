package dev.weft.app.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.app.internal.cli.IdPrefixes;
import dev.weft.schemas.Action;
import dev.weft.schemas.Outcome;
import dev.weft.schemas.Receipt;
import dev.weft.topology.internal.Limits;
import dev.weft.topology.internal.envelope.PairValues;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.ingest.PairDecoder;
import dev.weft.topology.internal.upkeep.Find;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Sends, reads and deletes pairs. All of it goes through Kafka. */
record PairRoutes(Switchboard switchboard) {
  static final int MAX_PAIRS = 10_000;

  void post(Context context) throws IOException {
    String model = Requests.model(context);
    boolean wait = Requests.flag(context, "wait");
    if (context.isMultipart() || context.queryParam("name") != null) {
      new FileUpload(switchboard, model, wait).take(context);
      return;
    }
    JsonNode body = Requests.json(context);
    List<JsonNode> given = body.isArray() ? body.valueStream().toList() : List.of(body);
    if (given.size() > MAX_PAIRS) {
      throw Problem.tooLarge("an array", MAX_PAIRS, "pairs");
    }
    String prefix = IdPrefixes.fresh();
    // All are checked before any is sent.
    List<Payload.Pair> pairs =
        IntStream.range(0, given.size())
            .mapToObj(
                at ->
                    Requests.checked(
                        body.isArray() ? "pair " + at + ": " : "",
                        () -> read(given.get(at), IdPrefixes.id(prefix, Integer.toString(at + 1)))))
            .toList();
    List<Switchboard.Sent> sent =
        pairs.stream()
            .map(pair -> switchboard.send(model, pair.id(), PairValues.of(pair), wait))
            .toList();
    sent.forEach(record -> Switchboard.await(record.durable()));
    if (!wait) {
      Requests.answer(
          context,
          202,
          body.isArray()
              ? Map.of("ids", pairs.stream().map(Payload.Pair::id).toList())
              : Map.of("id", pairs.get(0).id()));
      return;
    }
    List<Object> results =
        IntStream.range(0, sent.size())
            .mapToObj(
                at ->
                    result(
                        pairs.get(at).id(),
                        Switchboard.await(sent.get(at).receipt()),
                        !body.isArray()))
            .toList();
    Requests.answer(context, 200, body.isArray() ? results : results.get(0));
  }

  void get(Context context) {
    String id = id(context);
    List<dev.weft.schemas.Alignment> found =
        switchboard.run(Requests.model(context), Action.find, Map.of(Find.ID, id)).getFound();
    if (found.isEmpty()) {
      throw unknown(id);
    }
    Requests.answer(context, 200, found.get(0));
  }

  void delete(Context context) {
    String id = id(context);
    Receipt receipt =
        Switchboard.await(switchboard.send(Requests.model(context), id, null, true).receipt());
    if (receipt.getOutcome() != Outcome.deleted) {
      throw receipt.getOutcome() == Outcome.unknown
          ? unknown(id)
          : new Problem(409, receipt.getCause());
    }
    context.status(204);
  }

  /** A pair's alignment; or, if its model refused it and it was not alone, its id and the cause. */
  static Object result(String id, Receipt receipt, boolean alone) {
    if (receipt.getOutcome() != Outcome.rejected) {
      return receipt.getAlignment();
    }
    if (alone) {
      throw new Problem(409, receipt.getCause());
    }
    return Map.of("id", id, "rejected", receipt.getCause());
  }

  private static Payload.Pair read(JsonNode object, String freshId) {
    if (object.hasNonNull("id") && !object.get("id").isValueNode()) {
      throw new IllegalArgumentException("\"id\" must be a string");
    }
    String id = object.hasNonNull("id") ? object.get("id").asText() : freshId;
    Limits.checkId(id);
    Payload.Pair pair = PairDecoder.fromJson(id, object);
    if (pair.query()) {
      throw new IllegalArgumentException("a query goes to /align");
    }
    return pair;
  }

  private static String id(Context context) {
    String id = context.pathParam("id");
    return Requests.checked(
        "",
        () -> {
          Limits.checkId(id);
          return id;
        });
  }

  private static Problem unknown(String id) {
    return new Problem(404, "the model holds no pair '" + id + "'");
  }
}
