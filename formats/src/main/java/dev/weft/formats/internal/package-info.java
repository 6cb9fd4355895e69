/** Reads the files that users hold. Start at {@link dev.weft.formats.internal.PairReader}. */
@NullMarked
package dev.weft.formats.internal;

import org.jspecify.annotations.NullMarked;
