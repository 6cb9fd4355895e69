/** Models and corpora in plain files. Needs neither Kafka nor RocksDB. */
@NullMarked
package dev.weft.store.internal.file;

import org.jspecify.annotations.NullMarked;
