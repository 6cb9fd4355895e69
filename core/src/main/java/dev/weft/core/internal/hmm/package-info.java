/**
 * The E-step of the default model: an HMM with fertility, run in both directions. Start at {@link
 * dev.weft.core.internal.hmm.Expectation}.
 */
@NullMarked
package dev.weft.core.internal.hmm;

import org.jspecify.annotations.NullMarked;
