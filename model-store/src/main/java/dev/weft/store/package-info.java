/**
 * Saves and loads models: see {@link dev.weft.store.ModelFile}. Packages named {@code internal} may
 * change in any release.
 */
@NullMarked
package dev.weft.store;

import org.jspecify.annotations.NullMarked;
