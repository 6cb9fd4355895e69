package dev.weft.app.internal.service;

import static java.util.Objects.requireNonNull;

import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.client.Cluster;
import dev.weft.app.internal.client.ServiceClient;
import dev.weft.core.Sentence;
import dev.weft.core.SentencePair;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.hmm.Estimate;
import dev.weft.core.internal.training.CorpusRun;
import dev.weft.core.internal.training.Estimator;
import dev.weft.core.internal.training.Spool;
import dev.weft.formats.internal.pairs.Entry;
import dev.weft.formats.internal.pairs.PairReader;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.topology.internal.Names;
import dev.weft.topology.internal.publish.Events;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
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
  private static final int SWEEPS = 3;

  /** A service with a queue of input is as warm by then as it needs to be. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private WarmUp() {}

  /** Asks for a model's status, which passes every stage and changes nothing. */
  static void roundTrip(Cluster cluster, Consumer<String> warnings) {
    try (ServiceClient client = new ServiceClient(cluster, Duration.ofMinutes(1))) {
      client.ping(Names.DEFAULT_MODEL, PATIENCE);
    } catch (Failure away) {
      // The stream waits for a broker that is away, and so does the service.
      warnings.accept(away.getMessage());
    }
  }

  /** Aligns the example pairs, and writes their events to nowhere. */
  static CompletableFuture<Void> start() {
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
          Iterator<SentencePair> answered = pairs.iterator();
          CorpusRun run =
              new CorpusRun(
                  new Counts(),
                  new Estimator(1),
                  CorpusRun.Plan.learn(SWEEPS, Spool.inMemory()),
                  estimate -> encode(answered.next(), estimate),
                  (pass, done) -> {});
          pairs.forEach(run::add);
          run.finish();
        });
  }

  private static void encode(SentencePair pair, Estimate estimate) {
    StoredPair stored =
        new StoredPair("", 0, StoredPair.Revision.first(0), pair, Map.of(), null, estimate);
    stored.write(new ByteWriter());
    WeftSerdes.alignment().serializer().serialize("", Events.alignment("", stored));
  }

  private static String join(List<SentencePair> pairs, Function<SentencePair, Sentence> side) {
    return pairs.stream().map(side).map(Sentence::text).collect(Collectors.joining(" "));
  }
}
