/**
 * The models of Och and Ney (2003), and the nondeficient ones of Schoenemann (2013). Each {@link
 * dev.weft.core.internal.classic.Model} holds its own mathematics and nothing else.
 */
@NullMarked
package dev.weft.core.internal.classic;

import org.jspecify.annotations.NullMarked;
