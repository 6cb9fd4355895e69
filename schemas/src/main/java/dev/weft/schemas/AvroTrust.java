package dev.weft.schemas;

import org.apache.avro.specific.SpecificData;
import org.apache.avro.util.ClassSecurityValidator;

/** Adds this package's records to the classes that Avro may create, so users set no property. */
final class AvroTrust {
  static {
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(),
            type -> type.getPackageName().equals(AvroTrust.class.getPackageName())));
  }

  private AvroTrust() {}

  /** The build puts a call to this into every generated record. */
  static SpecificData specificData() {
    return new SpecificData();
  }
}
