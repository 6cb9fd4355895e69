/** All that the default model knows, as integer counts, and the M-step that changes them. */
@NullMarked
package dev.weft.core.internal.counts;

import org.jspecify.annotations.NullMarked;
