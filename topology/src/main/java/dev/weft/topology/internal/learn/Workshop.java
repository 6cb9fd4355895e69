package dev.weft.topology.internal.learn;

import dev.weft.core.internal.training.Estimator;
import dev.weft.store.internal.settings.RefineEvery;
import dev.weft.topology.internal.refine.Foundry;

/**
 * What all of an instance's tasks share.
 *
 * @param refineEvery for the models that have no rule of their own
 */
public record Workshop(
    Estimator estimator,
    RefineEvery refineEvery,
    Pace pace,
    Commits commits,
    Foundry foundry,
    LiveModels live,
    Census census) {}
