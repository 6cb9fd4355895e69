package dev.weft.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WeftSerdesTest {
  private final Serde<SentencePair> pairs = WeftSerdes.sentencePair();
  private final SentencePair pair = new SentencePair();

  @BeforeEach
  void fillPair() {
    pair.setSource("the tea");
    pair.setTarget("le thé");
    pair.setMetadata(Map.of("from", "menu"));
  }

  @Test
  void writesWhatAvroItselfWrites() throws IOException {
    byte[] bytes = pairs.serializer().serialize("t", pair);

    assertThat(bytes).startsWith(0xc3, 0x01);
    assertThat(ByteBuffer.wrap(bytes)).isEqualTo(pair.toByteBuffer());
    assertThat(pairs.deserializer().deserialize("t", bytes)).isEqualTo(pair);
  }

  @Test
  void passesATombstoneThrough() {
    assertThat(new AlignmentDeserializer().deserialize("t", null)).isNull();
    assertThat(pairs.serializer().serialize("t", null)).isNull();
  }

  @Test
  void aHugeLengthAnywhereIsRefusedWithoutTakingTheMemory() {
    byte[] whole = pairs.serializer().serialize("t", pair);
    byte[] twoBillion = {(byte) 0x80, (byte) 0x80, (byte) 0x80, (byte) 0xf0, 0x0e};
    for (int at = 10; at < whole.length; at++) {
      byte[] bytes =
          ByteBuffer.allocate(at + twoBillion.length).put(whole, 0, at).put(twoBillion).array();

      assertThatThrownBy(() -> pairs.deserializer().deserialize("t", bytes))
          .isInstanceOf(SerializationException.class);
    }
  }
}
