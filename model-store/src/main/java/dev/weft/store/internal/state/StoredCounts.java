package dev.weft.store.internal.state;

import dev.weft.core.internal.counts.Contribution;
import dev.weft.core.internal.counts.Counts;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * A model's counts and their stored form: checkpoints, plus a journal of the changes since. A put
 * per cell would cost more than aligning the pair.
 *
 * <pre>
 * "head" = version countingVersion journalEnd bytesUntilCheckpoint
 * </pre>
 */
public final class StoredCounts {
  private static final int VERSION = 1;
  private static final String HEAD = "head";

  /**
   * A shard is written for every so many times its size in journal. That bounds both the cost of
   * checkpoints and the journal that loading must replay.
   */
  private static final int JOURNAL_PER_SHARD = 2;

  private static final int LEAST_JOURNAL_BYTES = 64 * 1024;

  private final Counts counts = new Counts();
  private final Shelf journalShelf;
  private final Journal journal;
  private final Checkpoints checkpoints;
  private long bytesUntilCheckpoint = LEAST_JOURNAL_BYTES;

  /** Loads a model's counts, which are empty if the store has none. */
  public StoredCounts(KeyValueStore<Bytes, byte[]> store, String model) {
    journalShelf = new Shelf(store, 'J', model);
    byte[] head = journalShelf.get(HEAD);
    long journalEnd = 0;
    if (head != null) {
      ByteReader in =
          new ByteReader(head)
              .expectVersion("stored counts", VERSION)
              .expectVersion("counting", Counts.COUNTING_VERSION);
      journalEnd = in.number();
      bytesUntilCheckpoint = in.number();
    }
    journal = new Journal(journalShelf, journalEnd);
    checkpoints = new Checkpoints(new Shelf(store, 'S', model));
    checkpoints.restore(counts);
    journal.replay(checkpoints, counts);
  }

  /** For reading only: changes go through this class. */
  public Counts counts() {
    return counts;
  }

  public void add(Contribution contribution) {
    counts.add(contribution);
    journal.record(contribution, 1);
  }

  public void subtract(Contribution contribution) {
    counts.subtract(contribution);
    journal.record(contribution, -1);
  }

  /** Stores the changes made since the last call. */
  public void save() {
    bytesUntilCheckpoint -= journal.closeEntry();
    while (bytesUntilCheckpoint <= 0) {
      long oldest = checkpoints.oldestPosition();
      long shardBytes = checkpoints.writeNext(counts, journal.end());
      journal.forget(oldest, checkpoints.oldestPosition());
      bytesUntilCheckpoint += Math.max(LEAST_JOURNAL_BYTES, JOURNAL_PER_SHARD * shardBytes);
    }
    ByteWriter head = new ByteWriter().number(VERSION).number(Counts.COUNTING_VERSION);
    journalShelf.put(HEAD, head.number(journal.end()).number(bytesUntilCheckpoint).toBytes());
  }
}
