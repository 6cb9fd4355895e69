/**
 * Carries out commands, and keeps a model within its limits. Long work is done in slices, with its
 * place stored, while the model's later records wait in its backlog; so to those records it happens
 * in one step.
 */
@NullMarked
package dev.weft.topology.internal.upkeep;

import org.jspecify.annotations.NullMarked;
