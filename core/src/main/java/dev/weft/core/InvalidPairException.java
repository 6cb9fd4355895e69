package dev.weft.core;

/** A sentence pair that cannot be aligned. The message gives the cause. */
public final class InvalidPairException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public InvalidPairException(String cause) {
    super(cause);
  }
}
