package dev.weft.store.internal.state;

import dev.weft.core.internal.counts.Counts;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.codec.StoredPair;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One named model: its corpus, and counts that are the sum over it. Changes are complete in the
 * stores once {@link #save} returns.
 *
 * <pre>
 * "head" = version modelVersion nextSequence
 * </pre>
 */
public final class StoredModel {
  private static final int VERSION = 1;
  private static final String HEAD = "head";

  private final String name;
  private final Shelf facts;
  private final Shelf corpus;
  private final StoredCounts counts;
  private long version;
  private long nextSequence;

  /** Loads a model, which is empty if the stores have none of that name. */
  public StoredModel(
      String name,
      KeyValueStore<Bytes, byte[]> parameterStore,
      KeyValueStore<Bytes, byte[]> corpusStore) {
    this.name = name;
    facts = new Shelf(parameterStore, 'M', name);
    corpus = new Shelf(corpusStore, 'P', name);
    byte[] head = facts.get(HEAD);
    if (head != null) {
      ByteReader in = new ByteReader(head).expectVersion("stored model", VERSION);
      version = in.number();
      nextSequence = in.number();
    }
    counts = new StoredCounts(parameterStore, name);
  }

  public String name() {
    return name;
  }

  /** The number of times that the model has been changed. */
  public long version() {
    return version;
  }

  public Counts counts() {
    return counts.counts();
  }

  public @Nullable StoredPair find(String id) {
    byte[] bytes = corpus.get(id);
    return bytes == null ? null : StoredPair.fromBytes(bytes);
  }

  public long takeSequence() {
    return nextSequence++;
  }

  /** Takes a pair out of the counts. Follow with {@link #put} or {@link #remove} of its id. */
  public void withdraw(StoredPair pair) {
    counts.subtract(pair.contribution());
  }

  /** Stores and counts a pair whose id is new or withdrawn. */
  public void put(String id, StoredPair pair) {
    corpus.put(id, pair.toBytes());
    counts.add(pair.contribution());
  }

  /** Forgets a withdrawn pair. */
  public void remove(String id) {
    corpus.remove(id);
  }

  /** Ends a change, and raises the version by one. */
  public void save() {
    counts.save();
    facts.put(
        HEAD, new ByteWriter().number(VERSION).number(++version).number(nextSequence).toBytes());
  }
}
