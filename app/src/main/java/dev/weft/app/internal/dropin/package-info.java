/** Commands that take the place of fast_align's programs in existing scripts. */
@NullMarked
package dev.weft.app.internal.dropin;

import org.jspecify.annotations.NullMarked;
