/** What all commands share: the console, failures, progress and input files. */
@NullMarked
package dev.weft.app.internal.cli;

import org.jspecify.annotations.NullMarked;
