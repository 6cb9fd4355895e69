package dev.weft.app.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.weft.app.internal.cli.Failure;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.WeftSerdes;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Deserializer;

/** Follows a model's status until a refinement has finished. */
public final class RefinementWatch {
  private RefinementWatch() {}

  /**
   * Waits, and returns the status at the end.
   *
   * @param statuses opened before the refinement was asked for
   * @param running the status that the request was answered with
   */
  public static ModelStatus await(
      TopicReader statuses,
      ModelStatus running,
      Duration timeout,
      Consumer<dev.weft.schemas.Progress> progress) {
    Deserializer<ModelStatus> decoder = WeftSerdes.modelStatus().deserializer();
    byte[] key = running.getModel().getBytes(UTF_8);
    Patience patience = new Patience(timeout);
    while (!patience.hasRunOut(statuses.position())) {
      for (ConsumerRecord<byte[], byte[]> record : statuses.poll()) {
        if (!Arrays.equals(record.key(), key)) {
          continue;
        }
        if (record.value() == null) {
          throw new Failure(
              "model " + running.getModel() + " was dropped while it was being refined");
        }
        ModelStatus status = decoder.deserialize("", record.value());
        if (status.getRefinements() > running.getRefinements()) {
          return status;
        }
        if (status.getRefining() != null) {
          progress.accept(status.getRefining());
        } else if (status.getModelVersion() > running.getModelVersion()) {
          throw new Failure(
              "the refinement stopped: "
                  + requireNonNullElse(
                      status.getRefinementProblem(),
                      "model "
                          + running.getModel()
                          + " was frozen, replaced or given another refiner"));
        }
      }
    }
    throw ServiceClient.stalled(timeout);
  }
}
