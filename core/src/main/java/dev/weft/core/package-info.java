/**
 * The aligner as a library. Start at {@link dev.weft.core.WordAligner}.
 *
 * <p>The <em>source</em> is the first sentence of a pair and the <em>target</em> the second; the
 * model treats them alike. Positions count tokens from 0. A token that translates nothing (it
 * belongs to the empty word, or NULL) has no link.
 *
 * <p>The types of this package are the supported API. Packages named {@code internal} may change in
 * any release.
 */
@NullMarked
package dev.weft.core;

import org.jspecify.annotations.NullMarked;
