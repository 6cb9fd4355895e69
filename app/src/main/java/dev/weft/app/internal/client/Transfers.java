package dev.weft.app.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.cli.IdPrefixes;
import dev.weft.schemas.Action;
import dev.weft.schemas.Chunk;
import dev.weft.schemas.Receipt;
import dev.weft.schemas.Transfer;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.internal.codec.Digests;
import dev.weft.store.internal.file.Section;
import dev.weft.topology.internal.Topics;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.utils.Utils;

/** Moves things too large for one record, as numbered chunks closed by a checksum. */
public final class Transfers {
  private Transfers() {}

  /** Sends sections to a model, where they wait for the command that names their transfer. */
  public static final class Upload {
    private final Sender sender;
    private final String model;
    private final String id = IdPrefixes.fresh();
    private int chunks;
    private long checksum;

    public Upload(ServiceClient client, String model) {
      sender = client.sender();
      this.model = model;
    }

    public void add(Section section) {
      byte[] bytes = section.toBytes();
      dev.weft.schemas.Command command = ServiceClient.command(Action.upload, Map.of());
      command.setChunk(new Chunk(id, chunks++, ByteBuffer.wrap(bytes)));
      checksum = Digests.chain(checksum, bytes);
      sender.command(model, command, null);
    }

    public Transfer close() {
      return new Transfer(id, chunks, checksum);
    }
  }

  /** Runs a command that answers in chunks, and hands them over in order. */
  public static Receipt download(
      ServiceClient client,
      String model,
      dev.weft.schemas.Command command,
      Consumer<byte[]> reader) {
    Deserializer<Chunk> decoder = WeftSerdes.chunk().deserializer();
    try (TopicReader topic = client.read(Topics::chunks)) {
      Receipt receipt = client.run(model, command);
      Transfer wanted = receipt.getTransfer();
      byte[] key = wanted.getId().getBytes(UTF_8);
      Patience patience = new Patience(client.timeout());
      int chunks = 0;
      long checksum = 0;
      while (chunks < wanted.getChunks() && !patience.hasRunOut(topic.position())) {
        for (ConsumerRecord<byte[], byte[]> record : topic.poll()) {
          if (Arrays.equals(record.key(), key)) {
            byte[] bytes = Utils.toArray(decoder.deserialize("", record.value()).getData());
            checksum = Digests.chain(checksum, bytes);
            chunks++;
            reader.accept(bytes);
          }
        }
      }
      if (!wanted.equals(new Transfer(wanted.getId(), chunks, checksum))) {
        throw new Failure("the service's answer did not arrive whole");
      }
      return receipt;
    }
  }
}
