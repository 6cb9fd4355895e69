package dev.weft.app.internal.service;

import static java.util.Objects.requireNonNull;

import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.client.Cluster;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.core.Sentence;
import dev.weft.core.SentencePair;
import dev.weft.formats.internal.pairs.Entry;
import dev.weft.formats.internal.pairs.PairReader;
import dev.weft.schemas.Action;
import dev.weft.schemas.Command;
import dev.weft.topology.internal.Names;
import dev.weft.topology.internal.Topics;
import dev.weft.topology.internal.ingest.CommandDecoder;
import dev.weft.topology.internal.learn.Rehearsal;
import dev.weft.topology.internal.learn.Workshop;
import dev.weft.topology.internal.publish.Outlet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Runs the code that a pair needs before the first one comes. Until they are loaded and compiled,
 * the kernels and Kafka's transactions would keep the first live pairs waiting for a second.
 */
final class WarmUp {

  private static final int ROUNDS = 10;
  private static final int QUESTIONS_A_ROUND = 80;
  private static final String QUESTION =
      "{\"source\":\"a house\",\"target\":\"une maison\",\"tokenised\":true}";

  /** A service with a queue of input is as warm by then as it needs to be. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private WarmUp() {}

  /** Asks for a model's status and for some links, which passes every stage and changes nothing. */
  static void roundTrips(Cluster cluster, Consumer<String> warnings) {
    List<Command> questions =
        Collections.nCopies(
            QUESTIONS_A_ROUND,
            ServiceClient.command(Action.align, Map.of(CommandDecoder.PAIR, QUESTION)));
    try (ServiceClient client = new ServiceClient(cluster, Duration.ofMinutes(1))) {
      boolean answered =
          client.ping(
              Names.DEFAULT_MODEL, List.of(ServiceClient.command(Action.info, Map.of())), PATIENCE);
      for (int round = 0; round < ROUNDS && answered; round++) {
        answered = client.ping(Names.DEFAULT_MODEL, questions, PATIENCE);
      }
    } catch (Failure away) {
      // The stream waits for a broker that is away, and so does the service.
      warnings.accept(away.getMessage());
    }
  }

  /** Learns the example pairs in a workshop of their own, and writes their events to nowhere. */
  static CompletableFuture<Void> start(Topics topics, Workshop spare) {
    return CompletableFuture.runAsync(
        () -> {
          List<SentencePair> pairs = new ArrayList<>();
          try (PairReader examples = DemoCommand.examples()) {
            for (Entry entry = examples.next(); entry != null; entry = examples.next()) {
              pairs.add(requireNonNull(entry.pair()));
            }
          } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
          }
          // Joined, they are as long as real sentences, which take other paths.
          for (int start = 0, end = pairs.size() - 10; start < end; start += 2) {
            List<SentencePair> run = pairs.subList(start, start + 1 + start % 9);
            pairs.add(
                SentencePair.ofTokenised(
                    join(run, SentencePair::source), join(run, SentencePair::target)));
          }
          Rehearsal.run(pairs, spare, Outlet.plain(topics), (address, value, headers, age) -> {});
        });
  }

  private static String join(List<SentencePair> pairs, Function<SentencePair, Sentence> side) {
    return pairs.stream().map(side).map(Sentence::text).collect(Collectors.joining(" "));
  }
}
