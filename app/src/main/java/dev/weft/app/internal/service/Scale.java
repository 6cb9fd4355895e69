package dev.weft.app.internal.service;

import org.jspecify.annotations.Nullable;

/**
 * How large a service may grow. A null setting is chosen to suit the cluster.
 *
 * @param partitions of the models, fixed at the first start
 * @param replicationFactor of the topics that are created
 * @param standbys copies of each partition's stores on other instances
 * @param modelBytes the heap that this instance's models may take
 */
record Scale(
    @Nullable Integer partitions,
    @Nullable Integer replicationFactor,
    int standbys,
    long modelBytes,
    int maxModels) {
  static final int DEFAULT_STANDBYS = 1;
  static final int DEFAULT_MAX_MODELS = 10_000;
  static final Scale DEFAULT =
      new Scale(
          null,
          null,
          DEFAULT_STANDBYS,
          Runtime.getRuntime().maxMemory() / 5 * 2,
          DEFAULT_MAX_MODELS);
}
