/**
 * Classical schemes as refiners: a snapshot of a corpus, trained on away from the stream thread.
 */
@NullMarked
package dev.weft.topology.internal.refine;

import org.jspecify.annotations.NullMarked;
