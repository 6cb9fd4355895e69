/**
 * Models that train on a whole corpus, one direction at a time, and the ways to join two
 * directions.
 */
@NullMarked
package dev.weft.core.internal.schemes;

import org.jspecify.annotations.NullMarked;
