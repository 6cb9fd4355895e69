package dev.weft.store.internal.file;

import dev.weft.core.internal.counts.Contribution;
import dev.weft.core.internal.training.Spool;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.codec.ContributionCodec;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A spool in scratch files, so that a corpus of any size can be swept. They vanish on exit. */
public final class DiskSpool implements Spool, Closeable {
  private static final int BLOCK_BYTES = 1 << 18;

  private ByteWriter block = new ByteWriter();
  private @Nullable FileChannel file;

  @Override
  public void append(Contribution contribution) {
    ContributionCodec.write(block, contribution);
    if (block.size() >= BLOCK_BYTES) {
      try {
        writeBlock();
      } catch (IOException failure) {
        throw explained(failure);
      }
    }
  }

  @Override
  public void drain(Consumer<Contribution> reader) {
    byte[] last = block.toBytes();
    block = new ByteWriter();
    try (FileChannel full = file) {
      file = null;
      if (full != null) {
        DataInputStream in = new DataInputStream(Channels.newInputStream(full.position(0)));
        while (full.position() < full.size()) {
          byte[] bytes = new byte[in.readInt()];
          in.readFully(bytes);
          readBlock(bytes, reader);
        }
      }
    } catch (IOException failure) {
      throw explained(failure);
    }
    readBlock(last, reader);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private void writeBlock() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("weft-", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    ByteBuffer framed = ByteBuffer.allocate(Integer.BYTES + block.size());
    framed.putInt(block.size()).put(block.toBytes()).flip();
    while (framed.hasRemaining()) {
      file.write(framed);
    }
    block = new ByteWriter();
  }

  private static void readBlock(byte[] bytes, Consumer<Contribution> reader) {
    for (ByteReader in = new ByteReader(bytes); in.hasMore(); ) {
      reader.accept(ContributionCodec.read(in));
    }
  }

  private static UncheckedIOException explained(IOException failure) {
    String folder = System.getProperty("java.io.tmpdir");
    return new UncheckedIOException(
        new IOException(
            "cannot keep a scratch file in "
                + folder
                + " ("
                + failure.getMessage()
                + "); set TMPDIR to a folder with room",
            failure));
  }
}
