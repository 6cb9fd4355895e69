package dev.weft.topology.internal.ingest;

/** Why an input record is rejected. */
final class BadRecordException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  BadRecordException(String cause) {
    super(cause);
  }
}
