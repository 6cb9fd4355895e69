package dev.weft.store.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.core.internal.counts.Counts;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.codec.ShardCodec;
import dev.weft.store.internal.codec.StoredDataException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The model file.
 *
 * <pre>
 * file = "WEFTMODL" H S{64} E       each letter is a {@link Section} of that kind
 * H    = version countingVersion
 * S    = a shard, as {@link ShardCodec} writes it
 * E    = string(checksum of the counts)
 * </pre>
 */
public final class ModelFormat {
  private static final byte[] MAGIC = "WEFTMODL".getBytes(UTF_8);
  private static final int VERSION = 1;
  private static final int HEADER = 'H';
  private static final int SHARD = 'S';
  private static final int END = 'E';

  private ModelFormat() {}

  public static void save(Counts counts, Path file) throws IOException {
    try (AtomicFile draft = new AtomicFile(file)) {
      DataOutputStream out = new DataOutputStream(draft.stream());
      out.write(MAGIC);
      new Section(
              HEADER, new ByteWriter().number(VERSION).number(Counts.COUNTING_VERSION).toBytes())
          .write(out);
      for (int shard = 0; shard < Counts.SHARDS; shard++) {
        new Section(SHARD, ShardCodec.encode(counts, shard)).write(out);
      }
      new Section(END, new ByteWriter().string(counts.checksum()).toBytes()).write(out);
      draft.commit();
    }
  }

  public static Counts load(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": is a folder, not a model file");
    }
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16))) {
      return read(in);
    } catch (EOFException cut) {
      throw new IOException(file + ": the model file is cut short", cut);
    } catch (StoredDataException unreadable) {
      throw new IOException(file + ": " + unreadable.getMessage(), unreadable);
    }
  }

  private static Counts read(DataInputStream in) throws IOException {
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw new StoredDataException("not a Weft model file");
    }
    new ByteReader(expect(in, HEADER))
        .expectVersion("model file", VERSION)
        .expectVersion("counting", Counts.COUNTING_VERSION);
    Counts counts = new Counts();
    for (int shard = 0; shard < Counts.SHARDS; shard++) {
      ShardCodec.restore(expect(in, SHARD), counts);
    }
    if (!new ByteReader(expect(in, END)).string().equals(counts.checksum())) {
      throw new StoredDataException("the model file is damaged: its counts do not add up");
    }
    return counts;
  }

  private static byte[] expect(DataInputStream in, int kind) throws IOException {
    Section section = Section.read(in);
    if (section.kind() != kind) {
      throw new StoredDataException("the model file is damaged: a section is out of place");
    }
    return section.bytes();
  }
}
