/** Writes the public output topics. */
@NullMarked
package dev.weft.topology.internal.publish;

import org.jspecify.annotations.NullMarked;
