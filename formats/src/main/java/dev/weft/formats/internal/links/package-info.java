/** Files of links, read and written. */
@NullMarked
package dev.weft.formats.internal.links;

import org.jspecify.annotations.NullMarked;
