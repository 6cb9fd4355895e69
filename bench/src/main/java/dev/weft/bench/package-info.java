/** Benchmarks. They run the real program, and take every path as an option. */
@NullMarked
package dev.weft.bench;

import org.jspecify.annotations.NullMarked;
