package dev.weft.app.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.formats.internal.LineReader;
import dev.weft.topology.internal.ingest.Names;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Chooses and checks what the ids of a file's pairs start with. */
final class IdPrefixes implements ITypeConverter<String> {
  private static final int MAX_BYTES = Names.MAX_ID_BYTES / 2;
  private static final int DIGEST_BYTES = 8;

  @Override
  public String convert(String value) {
    if (value.isEmpty() || value.getBytes(UTF_8).length > MAX_BYTES) {
      throw new TypeConversionException("an id prefix has 1 to " + MAX_BYTES + " bytes");
    }
    return value;
  }

  /**
   * A digest of a file's decoded lines, so the same however the file was saved. Ids that users have
   * stored depend on it, so it must never change.
   */
  static String digestOf(LineReader lines) throws IOException {
    MessageDigest digest = sha256();
    for (String line = lines.next(); line != null; line = lines.next()) {
      digest.update(line.getBytes(UTF_8));
      digest.update((byte) '\n');
    }
    return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JVM has SHA-256", impossible);
    }
  }
}
