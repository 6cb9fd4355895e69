package dev.weft.store.internal.file;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A file that appears whole or not at all. Closing it before {@link #commit} leaves no trace. */
public final class AtomicFile implements Closeable {
  private final Path destination;
  private final Path draft;
  private final FileChannel channel;
  private final OutputStream stream;

  /** Fails at once if the file cannot be written, so that no work is wasted. */
  public AtomicFile(Path file) throws IOException {
    destination = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    if (Files.exists(destination) && !Files.isRegularFile(destination)) {
      throw new FileSystemException(file.toString(), null, "is not a regular file");
    }
    draft = destination.resolveSibling(".weft-" + UUID.randomUUID() + ".part");
    try {
      channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (NoSuchFileException missing) {
      throw new FileSystemException(file.toString(), null, "its folder does not exist");
    } catch (FileSystemException refused) {
      throw new FileSystemException(file.toString(), null, "its folder cannot be written to");
    }
    // A run that Ctrl-C ends never closes this.
    draft.toFile().deleteOnExit();
    stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
  }

  public OutputStream stream() {
    return stream;
  }

  public void commit() throws IOException {
    stream.flush();
    channel.force(true);
    channel.close();
    Files.move(draft, destination, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(draft);
  }
}
