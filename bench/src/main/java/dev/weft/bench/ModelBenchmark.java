package dev.weft.bench;

import dev.weft.core.internal.counts.Contribution;
import dev.weft.core.internal.counts.Counts;
import dev.weft.core.internal.counts.WordPair;
import dev.weft.core.internal.hmm.Estimate;
import dev.weft.core.internal.hmm.Expectation;
import dev.weft.core.internal.hmm.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The E-step and M-step per pair, on a model of made-up text with Zipf's word frequencies. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class ModelBenchmark {
  private static final int TOKENS = 200_000;
  private static final int VOCABULARY = 20_000;

  @Param({"10", "25", "100"})
  public int length;

  @Param({"vector", "scalar"})
  public String kernels = "";

  private final Counts counts = new Counts();
  private final List<WordPair> pairs = new ArrayList<>();
  private final List<Contribution> contributions = new ArrayList<>();
  private Expectation expectation;
  private int next;

  @Setup
  public void learn() {
    expectation = new Expectation(kernels.equals("vector") ? Kernels.fastest() : Kernels.scalar());
    Random random = new Random(1);
    while (pairs.size() < TOKENS / length) {
      WordPair pair = madeUpPair(random);
      Contribution contribution = expectation.estimate(counts, pair).contribution();
      counts.add(contribution);
      pairs.add(pair);
      contributions.add(contribution);
    }
  }

  @Benchmark
  public Estimate expect() {
    next = (next + 1) % pairs.size();
    return expectation.estimate(counts, pairs.get(next));
  }

  @Benchmark
  public void addAndSubtract() {
    next = (next + 1) % pairs.size();
    counts.add(contributions.get(next));
    counts.subtract(contributions.get(next));
  }

  private WordPair madeUpPair(Random random) {
    List<String> source = new ArrayList<>();
    List<String> target = new ArrayList<>();
    for (int position = 0; position < length; position++) {
      String word = Integer.toString((int) Math.pow(VOCABULARY, random.nextDouble()), 36);
      source.add("s" + word);
      target.add(Math.max(0, position - (random.nextInt(5) == 0 ? 1 : 0)), "t" + word);
    }
    return new WordPair(source, target);
  }
}
