/**
 * Sentence pairs from any file: finds its format and languages, and tokenises its units. Start at
 * {@link dev.weft.formats.internal.pairs.PairReader}.
 */
@NullMarked
package dev.weft.formats.internal.pairs;

import org.jspecify.annotations.NullMarked;
