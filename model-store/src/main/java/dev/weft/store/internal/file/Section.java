package dev.weft.store.internal.file;

import dev.weft.store.internal.codec.StoredDataException;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.zip.CRC32C;

/**
 * One checksummed part of a model file.
 *
 * <pre>
 * section = byte(kind) int32(length) byte{length} int32(CRC-32C of kind and bytes)
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Sections are never compared.
record Section(int kind, byte[] bytes) {
  void write(DataOutputStream out) throws IOException {
    out.writeByte(kind);
    out.writeInt(bytes.length);
    out.write(bytes);
    out.writeInt(checksum());
  }

  static Section read(DataInputStream in) throws IOException {
    int kind = in.readUnsignedByte();
    // Grows as it reads, so a damaged length asks for no more memory than the file holds.
    Section section = new Section(kind, in.readNBytes(in.readInt() & Integer.MAX_VALUE));
    if (in.readInt() != section.checksum()) {
      throw new StoredDataException("the model file is damaged: a checksum does not match");
    }
    return section;
  }

  private int checksum() {
    CRC32C crc = new CRC32C();
    crc.update(kind);
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
