package dev.weft.store.internal.codec;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.zip.CRC32C;

/** Digests that stored data depend on. */
public final class Digests {
  private Digests() {}

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JVM has SHA-256", impossible);
    }
  }

  /** The checksum of a run of parts, from that of the parts before; 0 for none. */
  public static long chain(long before, byte[] part) {
    CRC32C crc = new CRC32C();
    crc.update(part);
    return before * 0x9e3779b97f4a7c15L + crc.getValue() + 1;
  }
}
