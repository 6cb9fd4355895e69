/** What travels from ingest to the task that owns a model. */
@NullMarked
package dev.weft.topology.internal.envelope;

import org.jspecify.annotations.NullMarked;
