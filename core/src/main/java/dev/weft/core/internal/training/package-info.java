/** Online EM: mini-batches, threads and sweeps. File mode, the library and the stream share it. */
@NullMarked
package dev.weft.core.internal.training;

import org.jspecify.annotations.NullMarked;
