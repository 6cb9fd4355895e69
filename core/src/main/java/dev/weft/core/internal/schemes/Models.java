package dev.weft.core.internal.schemes;

import dev.weft.core.internal.classic.Dice;
import dev.weft.core.internal.classic.Distortion;
import dev.weft.core.internal.classic.Distortion3;
import dev.weft.core.internal.classic.Distortion4;
import dev.weft.core.internal.classic.Distortion6;
import dev.weft.core.internal.classic.FertilityModel;
import dev.weft.core.internal.classic.FertilityTable;
import dev.weft.core.internal.classic.Hmm;
import dev.weft.core.internal.classic.Model;
import dev.weft.core.internal.classic.Model1;
import dev.weft.core.internal.classic.Model2;
import dev.weft.core.internal.classic.Parameters;
import dev.weft.core.internal.classic.Smoothing;
import dev.weft.core.internal.classic.VacantDistortion;
import dev.weft.core.internal.recipe.Family;
import dev.weft.core.internal.recipe.Knob;
import dev.weft.core.internal.recipe.Recipe;
import dev.weft.core.internal.recipe.Scheme;
import dev.weft.core.internal.search.Search;
import java.util.EnumSet;
import java.util.Set;

/** Makes a scheme's models in turn, each on what those before it have learned. */
final class Models {
  private final Recipe recipe;
  private final Parameters parameters;
  private final Smoothing ofPositions;
  private final Smoothing ofDistortions;
  private final Set<Family> made = EnumSet.noneOf(Family.class);

  /** Where hill climbing starts: the last model without fertilities. */
  private Model starter = new Model1();

  Models(Recipe recipe, Parameters parameters) {
    this.recipe = recipe;
    this.parameters = parameters;
    ofPositions = new Smoothing(recipe.number(Knob.ALIGNMENT_SMOOTHING));
    ofDistortions = new Smoothing(recipe.number(Knob.DISTORTION_SMOOTHING));
  }

  /** The last model alone, and the one that it starts from. */
  static Model last(Recipe recipe, Parameters parameters) {
    Models models = new Models(recipe, parameters);
    recipe.scheme().steps().stream()
        .map(Scheme.Step::family)
        .filter(Family::isSimple)
        .reduce((earlier, later) -> later)
        .ifPresent(models::next);
    return models.next(recipe.scheme().last());
  }

  Model next(Family family) {
    // Model 6 goes on with Model 4's tables.
    boolean isNew = made.add(family == Family.MODEL_6 ? Family.MODEL_4 : family);
    Model model =
        switch (family) {
          case DICE, DICE_COMPETITIVE -> new Dice(family == Family.DICE_COMPETITIVE);
          case CONVEX_1, CONVEX_2 -> new ConvexLinks(parameters);
          case MODEL_1 -> new Model1();
          case MODEL_2 -> new Model2(parameters, ofPositions);
          case HMM -> hmm();
          case MODEL_3 ->
              fertile(
                  new Distortion3(
                      parameters, ofDistortions, recipe.is(Knob.DISTORTION, "parametric")),
                  isNew);
          case MODEL_4, MODEL_4R ->
              fertile(new Distortion4(parameters, ofDistortions, family == Family.MODEL_4R), isNew);
          case MODEL_3N -> fertile(vacant(VacantDistortion.Kind.MODEL_3N), isNew);
          case MODEL_4N -> fertile(vacant(VacantDistortion.Kind.MODEL_4N), isNew);
          case MODEL_5 -> fertile(vacant(VacantDistortion.Kind.MODEL_5), isNew);
          case MODEL_6 ->
              fertile(
                  new Distortion6(
                      new Distortion4(parameters, ofDistortions, false),
                      hmm(),
                      recipe.number(Knob.MODEL6_WEIGHT)),
                  isNew);
        };
    starter = family.isSimple() ? model : starter;
    return model;
  }

  private Hmm hmm() {
    return new Hmm(parameters, recipe.number(Knob.EMPTY_SHARE), ofPositions);
  }

  private Distortion vacant(VacantDistortion.Kind kind) {
    return new VacantDistortion(parameters, ofDistortions, kind);
  }

  private Model fertile(Distortion distortion, boolean isNew) {
    return new FertilityModel(
        new FertilityTable(parameters, recipe.number(Knob.FERTILITY_SMOOTHING)),
        distortion,
        starter::start,
        Search.pruned(recipe.choice(Knob.COUNTS, Search.Breadth.class)),
        isNew);
  }
}
