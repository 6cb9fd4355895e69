package dev.weft.topology.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.utils.Utils;

/**
 * Where things go. A model's lanes lie on consecutive partitions, from the one that its name picks.
 * Stored data depend on both hashes.
 */
public final class Routes {
  private Routes() {}

  /** The key of a letter on an internal topic. An envelope from ingest has the name alone. */
  public static String key(String model, int lane) {
    return model + "/" + lane;
  }

  public static int partition(String key, int partitions) {
    int slash = key.indexOf('/');
    return slash < 0
        ? hash(key) % partitions
        : (partition(key.substring(0, slash), partitions)
                + Integer.parseInt(key.substring(slash + 1)))
            % partitions;
  }

  /** The lane that keeps a pair. */
  public static int lane(String id, int lanes) {
    return lanes == 1 ? 0 : hash(id) % lanes;
  }

  private static int hash(String text) {
    return Utils.toPositive(Utils.murmur2(text.getBytes(UTF_8)));
  }
}
