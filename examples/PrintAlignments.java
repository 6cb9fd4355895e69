import dev.weft.schemas.Alignment;
import dev.weft.schemas.AlignmentDeserializer;
import dev.weft.schemas.Link;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints the linked words of every event so far. Needs only weft-schemas and its dependencies. */
public class PrintAlignments {
  public static void main(String[] args) {
    Map<String, Object> settings =
        Map.of("bootstrap.servers", args[0], "isolation.level", "read_committed");
    try (var consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new AlignmentDeserializer())) {
      TopicPartition events = new TopicPartition("weft.alignments", 0);
      consumer.assign(List.of(events));
      consumer.seekToBeginning(List.of(events));
      long end = consumer.endOffsets(List.of(events)).get(events);
      while (consumer.position(events) < end) {
        consumer.poll(Duration.ofSeconds(1)).forEach(PrintAlignments::print);
      }
    }
  }

  private static void print(ConsumerRecord<String, Alignment> record) {
    Alignment event = record.value();
    if (event == null) {
      System.out.println(record.key() + ": deleted");
      return;
    }
    StringBuilder line = new StringBuilder(record.key() + ":");
    for (Link link : event.getLinks()) {
      line.append(' ').append(event.getSourceTokens().get(link.getSource()).getText());
      line.append('=').append(event.getTargetTokens().get(link.getTarget()).getText());
    }
    System.out.println(line);
  }
}
