/** A model's settings, as users write them. */
@NullMarked
package dev.weft.store.internal.settings;

import org.jspecify.annotations.NullMarked;
