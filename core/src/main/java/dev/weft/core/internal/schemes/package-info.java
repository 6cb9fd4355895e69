/**
 * Trains a recipe on a whole corpus, and applies the result. Start at {@link
 * dev.weft.core.internal.schemes.SchemeTrainer}.
 */
@NullMarked
package dev.weft.core.internal.schemes;

import org.jspecify.annotations.NullMarked;
