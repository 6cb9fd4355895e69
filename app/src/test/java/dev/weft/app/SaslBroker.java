package dev.weft.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A broker of the test's own that lets in one user. */
final class SaslBroker implements AutoCloseable {
  static final String PASSWORD = "open-sesame";

  final String address = "127.0.0.1:" + freePort();

  private final KafkaRaftServer server;

  SaslBroker(Path folder) throws Exception {
    String controller = "127.0.0.1:" + freePort();
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(1)
        .setClusterId(Uuid.randomUuid().toString())
        .addDirectory(folder.toString())
        .setMetadataLogDirectory(folder.toString())
        .setControllerListenerName("CONTROLLER")
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .run();
    Properties settings = new Properties();
    settings.load(
        new StringReader(
            """
        process.roles=broker,controller
        node.id=1
        controller.listener.names=CONTROLLER
        listener.security.protocol.map=CONTROLLER:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT
        inter.broker.listener.name=SASL_PLAINTEXT
        sasl.enabled.mechanisms=PLAIN
        sasl.mechanism.inter.broker.protocol=PLAIN
        offsets.topic.replication.factor=1
        offsets.topic.num.partitions=1
        transaction.state.log.replication.factor=1
        transaction.state.log.min.isr=1
        transaction.state.log.num.partitions=1
        group.initial.rebalance.delay.ms=0
        """));
    settings.put("listeners", "SASL_PLAINTEXT://" + address + ",CONTROLLER://" + controller);
    settings.put("controller.quorum.voters", "1@" + controller);
    settings.put("log.dirs", folder.toString());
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

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
