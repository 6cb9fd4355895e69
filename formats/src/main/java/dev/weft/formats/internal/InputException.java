package dev.weft.formats.internal;

import java.io.IOException;

/** A file that cannot be read on. The message names the file, the line and the cause. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  public InputException(String file, long line, String cause) {
    super(describe(file, line, cause));
  }

  static String describe(String file, long line, String cause) {
    return file + ": line " + line + ": " + cause;
  }
}
