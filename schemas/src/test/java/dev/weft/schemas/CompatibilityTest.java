package dev.weft.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the schemas to those that users' programs and topics have. */
class CompatibilityTest {
  static Stream<Schema> schemas() {
    return Stream.of(
        SentencePair.getClassSchema(),
        Command.getClassSchema(),
        Alignment.getClassSchema(),
        Receipt.getClassSchema(),
        Chunk.getClassSchema(),
        ModelStatus.getClassSchema());
  }

  /**
   * A value names its schema by fingerprint, and a serde reads only those that it knows. So even a
   * new field with a default breaks stored values and running consumers, until the serdes learn the
   * old fingerprint and a new one is published apart.
   */
  @ParameterizedTest
  @MethodSource("schemas")
  void everySchemaHasItsPublishedForm(Schema schema) throws IOException {
    assertThat(Files.readAllLines(Path.of("src/test/resources/published-schemas.txt")))
        .contains(SchemaNormalization.toParsingForm(schema));
  }
}
