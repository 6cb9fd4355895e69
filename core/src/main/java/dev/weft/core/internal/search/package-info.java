/**
 * Hill climbing, and counts from the alignments around its result: the appendix of Och and Ney
 * (2003). A model takes part through a {@link dev.weft.core.internal.search.Scorer}.
 */
@NullMarked
package dev.weft.core.internal.search;

import org.jspecify.annotations.NullMarked;
