/** Turns whatever producers send into checked envelopes. Holds no state, and throws nothing. */
@NullMarked
package dev.weft.topology.internal.ingest;

import org.jspecify.annotations.NullMarked;
