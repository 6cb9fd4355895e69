/** Runs the service: its data folder, the embedded broker and the stream. */
@NullMarked
package dev.weft.app.internal.service;

import org.jspecify.annotations.NullMarked;
