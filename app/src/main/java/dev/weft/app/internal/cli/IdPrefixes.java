package dev.weft.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.formats.internal.pairs.PairReader;
import dev.weft.store.internal.codec.Digests;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.function.Consumer;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** What the ids of a file's pairs start with. */
public final class IdPrefixes implements ITypeConverter<String> {
  private static final int MAX_BYTES = 256;
  private static final int DIGEST_BYTES = 8;
  private static final SecureRandom RANDOM = new SecureRandom();

  @Override
  public String convert(String value) {
    if (value.isEmpty() || value.getBytes(UTF_8).length > MAX_BYTES) {
      throw new TypeConversionException("an id prefix has 1 to " + MAX_BYTES + " bytes");
    }
    return value;
  }

  /** A short name that no other run will pick. */
  public static String fresh() {
    return HexFormat.of().toHexDigits(RANDOM.nextLong());
  }

  /**
   * Reads a file to its end, and returns a digest of its ids and of its text in the chosen
   * languages: the same however the file was saved. Ids that users have stored depend on it, so it
   * must never change.
   */
  public static String digestOf(PairReader pairs, Consumer<String> onlooker) throws IOException {
    MessageDigest digest = Digests.sha256();
    pairs.skim(
        part -> {
          onlooker.accept(part);
          digest.update(part.getBytes(UTF_8));
          // No UTF-8 text holds this byte.
          digest.update((byte) 0xff);
        });
    return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
  }

  public static String id(String prefix, String unit) {
    return prefix + ":" + unit;
  }

  /** The line that an id names under a prefix, or 0 if it names none. */
  public static int lineOf(String id, String prefix) {
    String rest = id.startsWith(prefix + ":") ? id.substring(prefix.length() + 1) : "";
    return rest.matches("[1-9]\\d{0,8}") ? Integer.parseInt(rest) : 0;
  }
}
