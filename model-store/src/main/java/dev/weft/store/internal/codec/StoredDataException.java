package dev.weft.store.internal.codec;

/** Stored bytes that this release cannot read: damaged, or written by a newer one. */
public final class StoredDataException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StoredDataException(String cause) {
    super(cause);
  }
}
