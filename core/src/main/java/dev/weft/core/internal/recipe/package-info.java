/** What users ask to have trained: a scheme of steps, and its options. */
@NullMarked
package dev.weft.core.internal.recipe;

import org.jspecify.annotations.NullMarked;
