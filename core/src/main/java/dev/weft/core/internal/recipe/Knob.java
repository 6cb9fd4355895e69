package dev.weft.core.internal.recipe;

import dev.weft.core.internal.bitext.WordClasses;
import dev.weft.core.internal.convex.Ascent;
import dev.weft.core.internal.search.Search;
import dev.weft.core.internal.symmetry.Heuristic;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The options of a scheme. Files, stored settings and the command line all use these names. */
@SuppressWarnings("ImmutableEnumChecker") // The values' tests hold no state.
public enum Knob {
  DIRECTION(
      "both",
      Values.oneOf("both", "forward", "reverse"),
      Need.NOTHING,
      "Forward links each target word to at most one source word"),
  SYMMETRISE(
      "intersect",
      Values.oneOf((Object[]) Heuristic.values()),
      Need.BOTH_DIRECTIONS,
      "How to join both directions: intersect, union, refined, grow-diag, grow-diag-final or grow-diag-final-and"),
  COUNTS(
      "neighbours",
      Values.oneOf((Object[]) Search.Breadth.values()),
      Need.FERTILITY,
      "The alignments that a fertility model counts"),
  CLASSES("50", Values.whole(1, WordClasses.MAX), Need.CLASSES, "Word classes to train"),
  EMPTY_SHARE(
      "0.2", Values.number("0.001", "0.99"), Need.HMM, "The HMM's chance of the empty word"),
  ALIGNMENT_SMOOTHING(
      "0.2",
      Values.number("0", "1"),
      Need.POSITIONS,
      "The share of equal chances in Model 2 and the HMM"),
  DISTORTION_SMOOTHING("0.2", Values.number("0", "1"), Need.FERTILITY, "The same in Models 3 to 6"),
  FERTILITY_SMOOTHING(
      "256",
      Values.number("0", "1000000"),
      Need.FERTILITY,
      "How often a word must be seen for its own fertilities to count by half"),
  MODEL6_WEIGHT(
      "1",
      Values.number("0.01", "100"),
      Need.MODEL_6,
      "The weight of Model 4 against the HMM in Model 6"),
  DISTORTION(
      "table",
      Values.oneOf("table", "parametric"),
      Need.MODEL_3,
      "Model 3's places: for each sentence length, or one set for all"),
  DICTIONARY_WEIGHTING(
      "cooccurrence",
      Values.oneOf("cooccurrence", "varying"),
      Need.EM,
      "How often a dictionary's entry counts"),
  DICTIONARY_MULTIPLICITY(
      "16",
      Values.number("0", "1000"),
      Need.EM,
      "That count, for an entry that the corpus bears out"),
  SPARSITY(
      "none",
      Values.oneOf("none", "smooth-l0", "l0"),
      Need.EM,
      "What keeps the translation table small"),
  SPARSITY_ALPHA(
      "10", Values.number("0", "10000"), Need.SMOOTH_L0, "The smoothed prior's strength"),
  SPARSITY_BETA(
      "0.05",
      Values.number("0.0001", "10"),
      Need.SMOOTH_L0,
      "The chance from which it counts an entry"),
  SPARSITY_STEPS("1,2,H", Values.models(), Need.SMOOTH_L0, "The models that it applies to"),
  L0_WEIGHT("5", Values.number("0", "10000"), Need.EM, "The energy of each linked word pair"),
  L0_JUMPS(
      "parametric",
      Values.oneOf("parametric", "table"),
      Need.L0_HMM,
      "The HMM's jumps: by width, or for every two positions"),
  L0_ROUNDS(
      "0",
      Values.whole(0, 1000),
      Need.L0_ZERO_ORDER,
      "Rounds of the integer program and its cuts, which bound the energy"),
  EXACT(
      "false",
      Values.SWITCH,
      Need.ENDS_IN_3,
      "Find Model 3's best alignments by an integer program"),
  EXACT_TRAINING("false", Values.SWITCH, Need.MODEL_3, "Train Model 3 from such alignments too"),
  EXACT_SECONDS(
      "1", Values.number("0.001", "86400"), Need.EXACT, "The solver's time for each pair"),
  BATCH(
      Integer.toString(Ascent.DEFAULT.batch()),
      Values.whole(1, 100_000_000),
      Need.CONVEX,
      "Pairs in a mini-batch of cr1 and cr2"),
  STEP(
      Double.toString(Ascent.DEFAULT.step()),
      Values.number("1e-9", "1000"),
      Need.CONVEX,
      "Their step size"),
  LAMBDA(
      Double.toString(Ascent.DEFAULT.lambda()),
      Values.number("1e-9", "1000"),
      Need.CONVEX,
      "Added inside their logarithms");

  private final String usual;
  private final Values values;
  private final Need need;
  private final String help;

  Knob(String usual, Values values, Need need, String help) {
    this.usual = usual;
    this.values = values;
    this.need = need;
    this.help = help;
  }

  public static Optional<Knob> named(String name) {
    return Stream.of(values()).filter(knob -> knob.toString().equals(name)).findAny();
  }

  /** The default. */
  public String usual() {
    return usual;
  }

  /** Empty for a switch. */
  public String label() {
    return values.label();
  }

  public String help() {
    return help;
  }

  /** True if a trained model can be applied with another value. */
  public boolean isForDecoding() {
    return Set.of(DIRECTION, SYMMETRISE, EXACT, EXACT_SECONDS).contains(this);
  }

  public boolean mattersTo(Recipe recipe) {
    return need.isMetBy(recipe);
  }

  void checkValue(String value) {
    if (!values.allows().test(value)) {
      throw new IllegalArgumentException(this + " must be " + values.rule());
    }
  }

  void checkNeed(Recipe recipe) {
    if (!mattersTo(recipe)) {
      throw new IllegalArgumentException(this + " needs " + need.text());
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
