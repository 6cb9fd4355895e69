package dev.weft.store.internal.state;

import java.io.IOException;
import java.nio.file.Path;
import org.rocksdb.NativeLibraryLoader;

/** RocksDB's native library. */
public final class RocksLibrary {
  private RocksLibrary() {}

  /** Call before a store opens. By default, every crash leaves a copy in the temporary folder. */
  public static void unpackInto(Path folder) throws IOException {
    NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
  }
}
