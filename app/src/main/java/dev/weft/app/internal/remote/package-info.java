/** The commands that talk to a running service. */
@NullMarked
package dev.weft.app.internal.remote;

import org.jspecify.annotations.NullMarked;
