package dev.weft.topology.internal.envelope;

import java.util.HexFormat;
import org.apache.kafka.common.Uuid;

/** Where a record stood in an input topic. */
public record Origin(String topic, Uuid topicId, int partition, long offset) {
  /** Names the partition, apart from any of an earlier topic of the same name. */
  public String log() {
    return topicId + "/" + partition;
  }

  /** An id for a pair that came without one. */
  public String asId() {
    String topicPart = HexFormat.of().toHexDigits((int) topicId.getLeastSignificantBits());
    return "@" + topicPart + "-" + partition + ":" + offset;
  }

  @Override
  public String toString() {
    return topic + "/" + partition + "/" + offset;
  }
}
