/** The solver behind the core's integer programs. */
@NullMarked
package dev.weft.solver.internal;

import org.jspecify.annotations.NullMarked;
