package dev.weft.core.internal.schemes;

import dev.weft.core.internal.convex.Ascent;
import dev.weft.core.internal.convex.ConvexTrainer;
import dev.weft.core.internal.counts.WordPair;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A way to train, as users write it: {@code cr2^10}. */
public record Scheme(boolean withModel1, int passes) {
  private static final Pattern STEP = Pattern.compile("\\s*cr([12])(?:\\^([1-9]\\d{0,3}))?\\s*");

  /** Hears of the objective at the start, as pass 0, and after each pass. */
  public interface Listener {
    void passed(int pass, double objective);
  }

  /**
   * Reads a scheme.
   *
   * @throws IllegalArgumentException with the reason
   */
  public static Scheme parse(String text) {
    Matcher step = STEP.matcher(text);
    if (!step.matches()) {
      throw new IllegalArgumentException("a scheme is cr1^N or cr2^N, with N passes from 1");
    }
    return new Scheme(
        step.group(1).equals("2"), step.group(2) == null ? 1 : Integer.parseInt(step.group(2)));
  }

  /** Returns, for each pair, the best source token of each target token, or -1 for none. */
  public List<int[]> align(List<WordPair> corpus, Ascent ascent, Listener listener) {
    ConvexTrainer trainer = new ConvexTrainer(corpus, ascent);
    listener.passed(0, trainer.objective());
    for (int pass = 1; pass <= passes; pass++) {
      trainer.pass();
      listener.passed(pass, trainer.objective());
    }
    return corpus.stream().map(trainer::align).toList();
  }
}
