package dev.weft.topology.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.core.internal.training.Estimator;
import dev.weft.schemas.Alignment;
import dev.weft.schemas.AlignmentDeserializer;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.Receipt;
import dev.weft.schemas.WeftSerdes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The topology on real RocksDB stores, without a broker. */
final class Rig implements AutoCloseable {
  static final Topics TOPICS = new Topics("weft");

  private final TopologyTestDriver driver;
  private final TestInputTopic<byte[], byte[]> pairs;
  private final TestInputTopic<byte[], byte[]> commands;
  private final TestOutputTopic<String, Receipt> receipts;
  private int requests;

  Rig(Path folder) {
    Map<String, Uuid> ids =
        Map.of(TOPICS.pairs(), new Uuid(1, 1), TOPICS.commands(), new Uuid(2, 2));
    driver =
        new TopologyTestDriver(
            WeftTopology.build(TOPICS, ids, 1, new Estimator(2)),
            StreamsSettings.of("unused:1", TOPICS, folder, "test"));
    pairs =
        driver.createInputTopic(
            TOPICS.pairs(), new ByteArraySerializer(), new ByteArraySerializer());
    commands =
        driver.createInputTopic(
            TOPICS.commands(), new ByteArraySerializer(), new ByteArraySerializer());
    receipts =
        driver.createOutputTopic(
            TOPICS.receipts(), new StringDeserializer(), WeftSerdes.receipt().deserializer());
  }

  /** Sends with no request, and lets no time pass. */
  void send(String key, String value) {
    pairs.pipeInput(bytes(key), bytes(value));
  }

  Receipt ask(String key, String value) {
    return askBytes(bytes(key), bytes(value));
  }

  Receipt askBytes(byte[] key, byte[] value) {
    return request(pairs, key, value);
  }

  Receipt command(String model, String json) {
    return request(commands, bytes(model), bytes(json));
  }

  ModelStatus info(String model) {
    return command(model, "{\"action\":\"info\"}").getStatus();
  }

  void pause(Duration time) {
    driver.advanceWallClockTime(time);
  }

  /** The events since the last call. */
  List<KeyValue<String, Alignment>> events() {
    return driver
        .createOutputTopic(
            TOPICS.alignments(), new StringDeserializer(), new AlignmentDeserializer())
        .readKeyValuesToList();
  }

  List<TestRecord<byte[], byte[]>> rejected() {
    return driver
        .createOutputTopic(
            TOPICS.rejected(), new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readRecordsToList();
  }

  @Override
  public void close() {
    driver.close();
  }

  private Receipt request(TestInputTopic<byte[], byte[]> topic, byte[] key, byte[] value) {
    String request = "r" + requests++;
    topic.pipeInput(
        new TestRecord<>(
            key, value, new RecordHeaders().add(Topics.REQUEST_HEADER, bytes(request))));
    pause(Duration.ofMillis(20));
    List<Receipt> answers = receipts.readValuesToList();
    assertThat(answers).extracting(Receipt::getRequest).containsExactly(request);
    return answers.get(0);
  }

  private static byte[] bytes(String text) {
    return text == null ? null : text.getBytes(UTF_8);
  }
}
