/** Measures links against gold links. */
@NullMarked
package dev.weft.core.internal.scoring;

import org.jspecify.annotations.NullMarked;
