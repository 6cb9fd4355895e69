package dev.weft.store.internal.file;

import dev.weft.core.internal.counts.Counts;
import dev.weft.store.internal.codec.CountsCodec;
import dev.weft.store.internal.codec.Digests;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * Writes a model file, which appears whole or not at all.
 *
 * <pre>
 * file  = "WEFTMODL" frame*
 * frame = int32(length) section int64(checksum of all sections so far)
 * </pre>
 */
public final class ModelWriter implements Closeable {
  static final String MAGIC = "WEFTMODL";

  private final Path file;
  private final AtomicFile draft;
  private final DataOutputStream out;
  private long checksum;

  public ModelWriter(Path file) throws IOException {
    this.file = file;
    draft = new AtomicFile(file);
    out = new DataOutputStream(draft.stream());
    out.writeBytes(MAGIC);
  }

  public void write(Section section) {
    byte[] bytes = section.toBytes();
    checksum = Digests.chain(checksum, bytes);
    try {
      out.writeInt(bytes.length);
      out.write(bytes);
      out.writeLong(checksum);
    } catch (IOException failure) {
      throw new UncheckedIOException(new IOException(file + ": " + failure.getMessage(), failure));
    }
  }

  /** Writes the counts and the end. */
  public void writeCounts(Counts counts) {
    for (int shard = 0; shard < Counts.SHARDS; shard++) {
      CountsCodec.encode(counts, shard)
          .forEach(block -> write(new Section(Section.Kind.COUNTS, block)));
    }
    write(Section.end(counts));
  }

  public void commit() throws IOException {
    draft.commit();
  }

  @Override
  public void close() throws IOException {
    draft.close();
  }
}
