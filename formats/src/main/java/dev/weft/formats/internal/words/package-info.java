/** Files about words: dictionaries, word classes and translation tables. */
@NullMarked
package dev.weft.formats.internal.words;

import org.jspecify.annotations.NullMarked;
