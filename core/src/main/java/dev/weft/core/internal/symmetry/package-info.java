/** Ways to join the links of two directions. */
@NullMarked
package dev.weft.core.internal.symmetry;

import org.jspecify.annotations.NullMarked;
