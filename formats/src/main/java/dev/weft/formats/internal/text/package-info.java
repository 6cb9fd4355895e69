/** From a file's bytes to text as it was typed, and from text to tokens. */
@NullMarked
package dev.weft.formats.internal.text;

import org.jspecify.annotations.NullMarked;
