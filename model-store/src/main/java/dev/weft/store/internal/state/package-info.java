/**
 * Models in the RocksDB-backed stores of Kafka Streams. The stores hold the truth; what is in
 * memory is a working copy. Not thread-safe.
 */
@NullMarked
package dev.weft.store.internal.state;

import org.jspecify.annotations.NullMarked;
