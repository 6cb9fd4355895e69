/** The processors of the task that owns a model: expect reads it, and update changes it. */
@NullMarked
package dev.weft.topology.internal.learn;

import org.jspecify.annotations.NullMarked;
