package dev.weft.app;

import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;

/** A broker of the test's own that lets in one user. */
final class SaslBroker implements AutoCloseable {
  static final String PASSWORD = "open-sesame";

  final String address = BrokerFolder.freeAddress();
  private final KafkaRaftServer server;

  SaslBroker(Path folder) throws Exception {
    Properties settings = BrokerFolder.prepare(folder, address);
    settings.put("sasl.enabled.mechanisms", "PLAIN");
    settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    settings.put(
        "listener.name.sasl_plaintext.plain.sasl.jaas.config",
        login(PASSWORD).replace(";", " user_weft=\"" + PASSWORD + "\";"));
    server =
        new KafkaRaftServer(
            KafkaConfig.fromProps(settings, false), org.apache.kafka.common.utils.Time.SYSTEM);
    server.startup();
  }

  Map<String, String> clientProperties(String password) {
    return Map.of(
        "security.protocol",
        "SASL_PLAINTEXT",
        "sasl.mechanism",
        "PLAIN",
        "sasl.jaas.config",
        login(password));
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  private static String login(String password) {
    return "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"weft\" password=\""
        + password
        + "\";";
  }
}
