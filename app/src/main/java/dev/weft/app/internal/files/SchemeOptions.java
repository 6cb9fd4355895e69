package dev.weft.app.internal.files;

import dev.weft.app.internal.cli.Converters;
import dev.weft.core.internal.convex.Ascent;
import dev.weft.core.internal.schemes.Heuristic;
import dev.weft.core.internal.schemes.Scheme;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options of {@code weft align} that choose a model other than the default. */
final class SchemeOptions {
  /** Which side's tokens each get at most one link. */
  enum Direction {
    FORWARD,
    REVERSE
  }

  @Option(
      names = "--scheme",
      paramLabel = "S",
      converter = SchemeParser.class,
      description = "Train cr1^N or cr2^N, the convex relaxations of IBM 2, for N passes.")
  @Nullable Scheme scheme;

  @Option(
      names = "--direction",
      paramLabel = "forward|reverse",
      description =
          "Train one direction. Forward links each target word to at most one source word.")
  @Nullable Direction direction;

  @Option(
      names = "--symmetrise",
      paramLabel = "H",
      description = "How to join both directions: ${COMPLETION-CANDIDATES} (default: intersect).")
  @Nullable Heuristic heuristic;

  @Option(
      names = "--batch",
      paramLabel = "B",
      description = "Pairs in a scheme's mini-batch (default: ${DEFAULT-VALUE}).")
  private int batch = Ascent.DEFAULT.batch();

  @Option(
      names = "--step",
      paramLabel = "X",
      description = "A scheme's step size (default: ${DEFAULT-VALUE}).")
  private double step = Ascent.DEFAULT.step();

  @Option(
      names = "--lambda",
      paramLabel = "X",
      description = "Added inside a scheme's logarithms (default: ${DEFAULT-VALUE}).")
  private double lambda = Ascent.DEFAULT.lambda();

  /** Refuses options that do not go together. */
  void check(CommandLine call) {
    List<String> unwanted =
        scheme == null
            ? List.of("--direction", "--symmetrise", "--batch", "--step", "--lambda")
            : List.of("--sweeps", "--save", "--load", "--frozen", "--dictionary");
    for (String option : unwanted) {
      if (call.getParseResult().hasMatchedOption(option)) {
        throw new ParameterException(
            call,
            option
                + (scheme == null
                    ? " needs --scheme"
                    : " is for the default model, not for a --scheme"));
      }
    }
    if (direction != null && heuristic != null) {
      throw new ParameterException(
          call, "--symmetrise joins both directions; leave out --direction");
    }
    if (batch < 1 || !(step > 0 && step <= 1000) || !(lambda >= 1e-9 && lambda <= 1000)) {
      throw new ParameterException(
          call,
          "--batch must be 1 or more, --step above 0 and --lambda from 1e-9, both up to 1000");
    }
  }

  Ascent ascent(Scheme chosen) {
    return new Ascent(chosen.withModel1(), batch, step, lambda);
  }

  static final class SchemeParser implements ITypeConverter<Scheme> {
    @Override
    public Scheme convert(String value) {
      return Converters.parsed(Scheme::parse, value);
    }
  }
}
