/** The {@code weft} program. Its commands are the supported surface; its classes are not. */
@NullMarked
package dev.weft.app;

import org.jspecify.annotations.NullMarked;
