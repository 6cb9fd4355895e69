package dev.weft.formats.internal.text;

import java.io.IOException;

/** A file that cannot be read on. The message names the file, the line and the cause. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  public InputException(String file, long line, String cause) {
    super(describe(file, line, cause));
  }

  /** A parser's failure: one of these that it wraps, or else its own first line. */
  public static InputException of(String file, long line, String what, Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException own) {
        return own;
      }
    }
    String message = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new InputException(
        file, line, what + ": " + message.substring(0, Math.min(200, message.length())));
  }

  public static String describe(String file, long line, String cause) {
    return file + ": line " + line + ": " + cause;
  }
}
