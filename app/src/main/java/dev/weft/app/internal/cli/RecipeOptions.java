package dev.weft.app.internal.cli;

import dev.weft.core.internal.recipe.Knob;
import dev.weft.core.internal.recipe.Recipe;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A scheme's options, one for each {@link Knob}. */
@Command
public final class RecipeOptions {
  private final Map<Knob, CommandLine.Model.OptionSpec> options = new EnumMap<>(Knob.class);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Picocli calls this as it builds the command. */
  @Spec
  void declare(CommandSpec mixin) {
    for (Knob knob : Knob.values()) {
      boolean isSwitch = knob.label().isEmpty();
      CommandLine.Model.OptionSpec option =
          CommandLine.Model.OptionSpec.builder("--" + knob)
              .type(isSwitch ? boolean.class : String.class)
              .paramLabel(knob.label())
              .order(1)
              .description(knob.help() + (isSwitch ? "." : " (default: " + knob.usual() + ")."))
              .build();
      options.put(knob, option);
      mixin.addOption(option);
    }
  }

  /** The options that the call names. */
  public Map<Knob, String> chosen() {
    Map<Knob, String> chosen = new EnumMap<>(Knob.class);
    options.forEach(
        (knob, option) -> {
          if (command.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
            chosen.put(knob, String.valueOf(option.<Object>getValue()));
          }
        });
    return chosen;
  }

  /**
   * Applies them to something that refuses as {@link Recipe#with} does; a refusal is a wrong call.
   */
  public <T> T applyTo(Function<Map<Knob, String>, T> taker) {
    try {
      return taker.apply(chosen());
    } catch (IllegalArgumentException wrong) {
      throw new ParameterException(command.commandLine(), "--" + wrong.getMessage(), wrong);
    }
  }

  /** Refuses the call if it names an option that is not allowed. */
  public void allowOnly(Predicate<Knob> allowed, String reason) {
    for (Knob knob : chosen().keySet()) {
      if (!allowed.test(knob)) {
        throw new ParameterException(command.commandLine(), "--" + knob + " " + reason);
      }
    }
  }

  /** Reads a scheme. */
  public static final class Parser implements ITypeConverter<Recipe> {
    @Override
    public Recipe convert(String value) {
      return Converters.parsed(Recipe::parse, value);
    }
  }
}
