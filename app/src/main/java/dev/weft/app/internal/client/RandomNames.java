package dev.weft.app.internal.client;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Short names that no other run will pick. */
public final class RandomNames {
  private static final SecureRandom RANDOM = new SecureRandom();

  private RandomNames() {}

  public static String next() {
    return HexFormat.of().toHexDigits(RANDOM.nextLong());
  }
}
