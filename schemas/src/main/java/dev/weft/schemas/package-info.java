/**
 * The values of Weft's topics, generated from {@code weft.avdl}, and their serdes. Start at {@link
 * dev.weft.schemas.WeftSerdes}.
 */
@NullMarked
package dev.weft.schemas;

import org.jspecify.annotations.NullMarked;
