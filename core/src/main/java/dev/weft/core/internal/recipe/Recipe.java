package dev.weft.core.internal.recipe;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scheme and the options that were chosen for it. Immutable, and always valid. */
public final class Recipe {
  private final Scheme scheme;
  private final Map<Knob, String> chosen = new EnumMap<>(Knob.class);

  private Recipe(Scheme scheme, Map<Knob, String> options) {
    this.scheme = scheme;
    chosen.putAll(options);
  }

  /**
   * Reads a scheme and any options after it, as {@link #toString} writes them: {@code 1^5 H^5
   * classes=20}.
   *
   * @throws IllegalArgumentException with the reason
   */
  public static Recipe parse(String text) {
    StringJoiner steps = new StringJoiner(" ");
    Map<Knob, String> options = new EnumMap<>(Knob.class);
    for (String item : text.split("\\s+", -1)) {
      String[] parts = item.split("=", 2);
      if (parts.length == 1) {
        steps.add(item);
      } else {
        options.put(
            Knob.named(parts[0])
                .orElseThrow(
                    () ->
                        new IllegalArgumentException("a scheme has no option '" + parts[0] + "'")),
            parts[1]);
      }
    }
    return new Recipe(Scheme.parse(steps.toString()), Map.of()).with(options);
  }

  /**
   * This recipe with some options changed.
   *
   * @throws IllegalArgumentException with a reason that starts with the option's name
   */
  public Recipe with(Map<Knob, String> options) {
    Recipe changed = new Recipe(scheme, chosen);
    options.forEach(
        (knob, value) -> {
          String plain = value.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", ",");
          knob.checkValue(plain);
          changed.chosen.put(knob, plain);
        });
    options.keySet().forEach(knob -> knob.checkNeed(changed));
    changed.chosen.keySet().removeIf(knob -> !knob.mattersTo(changed));
    return changed;
  }

  /** The same with every default spelled out, so that no later default can change its meaning. */
  public Recipe spelledOut() {
    return with(
        Stream.of(Knob.values())
            .filter(knob -> knob.mattersTo(this))
            .collect(Collectors.toMap(knob -> knob, this::get)));
  }

  public Scheme scheme() {
    return scheme;
  }

  public boolean chooses(Knob knob) {
    return chosen.containsKey(knob);
  }

  public String get(Knob knob) {
    return chosen.getOrDefault(knob, knob.usual());
  }

  public double number(Knob knob) {
    return Double.parseDouble(get(knob));
  }

  public int whole(Knob knob) {
    return Integer.parseInt(get(knob));
  }

  public boolean is(Knob knob, String value) {
    return get(knob).equals(value);
  }

  public boolean isOn(Knob knob) {
    return is(knob, "true");
  }

  public boolean isL0() {
    return is(Knob.SPARSITY, "l0");
  }

  public boolean hasSmoothPrior(Family family) {
    return Need.SMOOTH_L0.isMetBy(this)
        && Stream.of(get(Knob.SPARSITY_STEPS).split(","))
            .anyMatch(family.toString()::equalsIgnoreCase);
  }

  public List<Direction> directions() {
    return Stream.of(Direction.values())
        .filter(direction -> is(Knob.DIRECTION, "both") || is(Knob.DIRECTION, direction.toString()))
        .toList();
  }

  public <T extends Enum<T>> T choice(Knob knob, Class<T> type) {
    return Enum.valueOf(type, get(knob).toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ").add(scheme.toString());
    chosen.forEach((knob, value) -> text.add(knob + "=" + value));
    return text.toString();
  }
}
