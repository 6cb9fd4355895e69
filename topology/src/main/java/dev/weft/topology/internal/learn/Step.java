package dev.weft.topology.internal.learn;

import dev.weft.core.internal.hmm.Estimate;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.envelope.Origin;
import dev.weft.topology.internal.envelope.Payload;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** What expect hands to update. Update runs before {@code forward} returns, in the same task. */
public sealed interface Step {
  /** Pairs to take out of the counts, so that their new text is aligned without their old. */
  record Withdraw(StoredModel model, List<StoredPair> pairs) implements Step {}

  /** A mini-batch and its expected counts, in the same order. */
  record Learn(StoredModel model, List<Arrival> arrivals, List<Estimate> estimates)
      implements Step {}

  /** A pair that the model already holds as it was sent. */
  record Unchanged(StoredModel model, String id, StoredPair pair, @Nullable Bytes request)
      implements Step {}

  /** A pair to forget, if the model has it. */
  record Delete(StoredModel model, String id, @Nullable Bytes request) implements Step {}

  /** A question about the model. */
  record Report(StoredModel model, @Nullable Bytes request) implements Step {}

  /** A record to turn away. */
  record Reject(Payload.Refusal refusal, Origin origin, @Nullable Bytes request) implements Step {}
}
