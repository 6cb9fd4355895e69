/**
 * The Kafka Streams topology: its topics, settings and wiring. Start at {@link
 * dev.weft.topology.internal.WeftTopology}.
 */
@NullMarked
package dev.weft.topology.internal;

import org.jspecify.annotations.NullMarked;
