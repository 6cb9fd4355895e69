/**
 * The bytes of everything stored. Words are stored as text, never by id. Whole numbers are unsigned
 * varints, and a string is its UTF-8 length and bytes.
 */
@NullMarked
package dev.weft.store.internal.codec;

import org.jspecify.annotations.NullMarked;
