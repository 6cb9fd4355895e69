package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.app.internal.client.Transfers;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.counts.Lexicon;
import dev.weft.schemas.Action;
import dev.weft.store.internal.codec.Blocks;
import dev.weft.store.internal.codec.LexiconCodec;
import dev.weft.store.internal.file.SavedModel;
import dev.weft.topology.internal.upkeep.Export;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft lexicon}. */
@Command(
    name = "lexicon",
    description = {
      "Lists a word's translations, or all, the likeliest first.",
      "The columns are source, target, links, p(target|source) and p(source|target)."
    })
public final class LexiconCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "WORD",
      arity = "0..*",
      description = "A source word; one that is none is looked up as a target word.")
  private List<String> words = List.of();

  @Option(names = "--reverse", description = "Look the words up as target words.")
  private boolean reverse;

  @Option(
      names = "--load",
      paramLabel = "MODEL",
      description = "Read a model file, and need no service.")
  private @Nullable Path load;

  @Mixin private ServiceOptions service;

  private final Console console;

  public LexiconCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (load != null) {
      Lexicon lexicon = new Lexicon(SavedModel.load(load).counts());
      print(
          () ->
              IntStream.range(0, Counts.SHARDS)
                  .mapToObj(lexicon::ofShard)
                  .flatMap(List::stream)
                  .toList(),
          word -> lexicon.ofWord(word, reverse));
      return 0;
    }
    try (ServiceClient client = service.connect()) {
      print(
          () -> ask(client, Map.of()),
          word ->
              ask(client, Map.of(Export.WORD, word, Export.REVERSE, Boolean.toString(reverse))));
    }
    return 0;
  }

  private List<Lexicon.Entry> ask(ServiceClient client, Map<String, String> options) {
    List<Lexicon.Entry> entries = new ArrayList<>();
    Transfers.download(
        client,
        service.model(),
        ServiceClient.command(Action.lexicon, options),
        block -> entries.addAll(Blocks.read(block, LexiconCodec::read)));
    return entries;
  }

  private void print(
      Supplier<List<Lexicon.Entry>> all, Function<String, List<Lexicon.Entry>> ofWord) {
    Comparator<Lexicon.Entry> likeliest =
        Comparator.comparingDouble(Lexicon.Entry::count)
            .reversed()
            .thenComparing(Lexicon.Entry::source)
            .thenComparing(Lexicon.Entry::target);
    if (words.isEmpty()) {
      all.get().stream()
          .sorted(
              Comparator.comparing(reverse ? Lexicon.Entry::target : Lexicon.Entry::source)
                  .thenComparing(likeliest))
          .forEach(this::print);
    }
    for (String word : words) {
      List<Lexicon.Entry> entries = ofWord.apply(word);
      if (entries.isEmpty()) {
        console.warn("the model knows no translation of '" + word + "'");
      }
      entries.stream().sorted(likeliest).forEach(this::print);
    }
  }

  private void print(Lexicon.Entry entry) {
    console.print(
        String.format(
            Locale.ROOT,
            "%s\t%s\t%.3f\t%.6f\t%.6f",
            cell(entry.source()),
            cell(entry.target()),
            entry.count(),
            entry.targetGivenSource(),
            entry.sourceGivenTarget()));
  }

  private static String cell(String word) {
    return Console.harmless(word).replace('\t', ' ');
  }
}
