/** A parser for each format of file that holds translations. All give the same kind of unit. */
@NullMarked
package dev.weft.formats.internal.units;

import org.jspecify.annotations.NullMarked;
