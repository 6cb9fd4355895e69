package dev.weft.app.internal.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.app.internal.cli.Converters;
import dev.weft.core.SentencePair;
import dev.weft.core.internal.counts.Lexicon;
import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.hmm.Estimate;
import dev.weft.core.internal.hmm.Expectation;
import dev.weft.core.internal.training.Estimator;
import dev.weft.formats.internal.links.LinkFormat;
import dev.weft.schemas.Action;
import dev.weft.schemas.ModelStatus;
import dev.weft.store.internal.settings.ModelSettings;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.ingest.PairDecoder;
import dev.weft.topology.internal.learn.LiveModels;
import dev.weft.topology.internal.upkeep.Export;
import dev.weft.topology.internal.upkeep.Jobs;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.TypeConversionException;

/**
 * Asks models, and looks after them. Alignments and words are read from memory, between two
 * batches.
 */
record ModelRoutes(Switchboard switchboard, LiveModels live) {
  private static final int MAX_TRANSLATIONS = 100;

  void align(Context context) throws IOException {
    String model = Requests.model(context);
    float threshold = threshold(context);
    JsonNode body = Requests.json(context);
    SentencePair pair = Requests.checked("", () -> PairDecoder.fromJson("", body).pair());
    WordPair words = WordPair.of(pair);
    Estimate estimate =
        read(
            model,
            stored ->
                stored.settings().usesGradient()
                    ? stored.weights().learner().estimate(words)
                    : Estimator.estimate(stored.counts(), words, threshold));
    Requests.answerWith(
        context, 200, LinkFormat.JSONL.lines(1, "", pair, estimate.alignment()).get(0));
  }

  void lexicon(Context context) {
    String model = Requests.model(context);
    String word = requireNonNullElse(context.queryParam("word"), "").strip();
    if (word.isEmpty()) {
      throw new Problem(400, "name a word, as in ?word=house");
    }
    boolean reverse = Requests.flag(context, "reverse");
    List<Map<String, Object>> translations =
        read(model, stored -> new Lexicon(stored.counts()).ofWord(word, reverse)).stream()
            .sorted(Comparator.comparingDouble(Lexicon.Entry::count).reversed())
            .limit(MAX_TRANSLATIONS)
            .<Map<String, Object>>map(
                entry ->
                    new TreeMap<>(
                        Map.of(
                            "source",
                            entry.source(),
                            "target",
                            entry.target(),
                            "count",
                            entry.count(),
                            "targetGivenSource",
                            entry.targetGivenSource(),
                            "sourceGivenTarget",
                            entry.sourceGivenTarget())))
            .toList();
    List<dev.weft.schemas.Alignment> examples =
        translations.isEmpty()
            ? List.of()
            : switchboard.run(model, Action.find, Map.of(Export.WORD, word)).getFound();
    Requests.answer(context, 200, Map.of("translations", translations, "examples", examples));
  }

  void list(Context context) {
    Requests.answer(context, 200, List.copyOf(switchboard.statuses().values()));
  }

  void info(Context context) {
    Requests.answer(context, 200, load(Requests.model(context)));
  }

  void configure(Context context) throws IOException {
    String model = Requests.model(context);
    JsonNode body = Requests.json(context);
    if (!body.isObject() || !body.valueStream().allMatch(JsonNode::isValueNode)) {
      throw new Problem(400, "the body must be an object of settings, such as {\"window\": 1000}");
    }
    Map<String, String> settings =
        body.propertyStream()
            .collect(Collectors.toMap(Map.Entry::getKey, field -> field.getValue().asText()));
    Requests.checked("", () -> ModelSettings.DEFAULT.with(settings));
    Requests.answer(context, 200, switchboard.run(model, Action.set, settings).getStatus());
  }

  void refine(Context context) {
    Requests.answer(
        context,
        202,
        switchboard.run(Requests.model(context), Action.refine, Map.of()).getStatus());
  }

  void drop(Context context) {
    switchboard.run(Requests.model(context), Action.drop, Map.of());
    context.status(204);
  }

  private <T> T read(String model, Function<StoredModel, T> reader) {
    return live.read(model, reader)
        .orElseGet(
            () -> {
              load(model);
              return live.read(model, reader)
                  .orElseThrow(
                      () ->
                          new Problem(503, "model " + model + " is not in this instance's memory"));
            });
  }

  private ModelStatus load(String model) {
    ModelStatus status = switchboard.run(model, Action.info, Map.of()).getStatus();
    if (!status.getExists()) {
      throw new Problem(404, Jobs.unknown(model));
    }
    return status;
  }

  private static float threshold(Context context) {
    String given = context.queryParam("threshold");
    try {
      return given == null ? Expectation.THRESHOLD : new Converters.Chance().convert(given);
    } catch (TypeConversionException wrong) {
      throw new Problem(400, "threshold: " + wrong.getMessage());
    }
  }
}
