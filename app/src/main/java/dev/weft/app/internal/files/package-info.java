/** The commands that need no Kafka. */
@NullMarked
package dev.weft.app.internal.files;

import org.jspecify.annotations.NullMarked;
