package dev.weft.store.internal.state;

import dev.weft.core.internal.counts.Counts;
import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.settings.ModelSettings;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One named model. Its counts are the sum of its retained pairs, its dictionary, and a base of aged
 * or imported counts. Changes are complete in the stores once {@link #save} returns.
 *
 * <pre>
 * "M" model "/head" = version modelVersion flag(exists) settings corpus dictionary refinement
 * </pre>
 */
public final class StoredModel {
  private static final int VERSION = 1;
  private static final char KIND = 'M';
  private static final String HEAD = "head";

  private final String name;
  private final KeyValueStore<Bytes, byte[]> parameterStore;
  private final Shelf facts;
  private final StoredCorpus corpus;
  private final StoredDictionary dictionary;
  private Refinement refinement = new Refinement();
  private ModelSettings settings = ModelSettings.DEFAULT;
  private long version;
  private boolean exists;
  private @Nullable StoredCounts counts;
  private @Nullable StoredWeights weights;

  /** Reads a model's head; its parameters load at first use. An unknown name is an empty model. */
  public StoredModel(
      String name,
      KeyValueStore<Bytes, byte[]> parameterStore,
      KeyValueStore<Bytes, byte[]> corpusStore) {
    this.name = name;
    this.parameterStore = parameterStore;
    facts = new Shelf(parameterStore, KIND, name);
    corpus = new StoredCorpus(corpusStore, name);
    dictionary = new StoredDictionary(new Shelf(parameterStore, 'D', name));
    byte[] head = facts.get(HEAD);
    if (head != null) {
      ByteReader in = new ByteReader(head).expectVersion("stored model", VERSION);
      version = in.number();
      exists = in.flag();
      settings = settings.with(in.strings());
      corpus.readHead(in);
      dictionary.readHead(in);
      refinement.readHead(in);
    }
  }

  /** All models that a store has held, dropped ones too. */
  public static Set<String> names(KeyValueStore<Bytes, byte[]> parameterStore) {
    return Shelf.models(parameterStore, KIND);
  }

  public String name() {
    return name;
  }

  /** The number of times that the model has been changed. It outlives a drop. */
  public long version() {
    return version;
  }

  public boolean exists() {
    return exists;
  }

  /** True if reading the parameters would not touch the store. */
  public boolean isLoaded() {
    return counts != null && (weights != null || !settings.usesGradient());
  }

  public ModelSettings settings() {
    return settings;
  }

  /** A change of learner forgets the old one's weights. */
  public void configure(ModelSettings changed) {
    if (settings.usesGradient() && !changed.usesGradient()) {
      weights().erase();
      weights = null;
    }
    settings = changed;
  }

  public StoredCorpus corpus() {
    return corpus;
  }

  public StoredDictionary dictionary() {
    return dictionary;
  }

  public Refinement refinement() {
    return refinement;
  }

  /** For reading only: changes go through {@link #storedCounts}. */
  public Counts counts() {
    return storedCounts().counts();
  }

  public StoredCounts storedCounts() {
    if (counts == null) {
      counts = new StoredCounts(parameterStore, name);
    }
    return counts;
  }

  /** Only for a model whose learner is the exponentiated gradient. */
  public StoredWeights weights() {
    if (weights == null) {
      weights = new StoredWeights(parameterStore, name);
    }
    return weights;
  }

  /** Stores the counts' oldest shard anew, and returns its size. */
  public long writeShard() {
    return storedCounts().writeShard();
  }

  /** Ends a change, and raises the version by one. */
  public void save() {
    if (counts != null) {
      counts.save();
    }
    if (weights != null) {
      weights.save();
    }
    exists = true;
    writeHead();
  }

  /** Forgets the parameters and settings of a model whose corpus and dictionary are gone. */
  public void drop() {
    configure(ModelSettings.DEFAULT);
    storedCounts().erase();
    counts = null;
    refinement = new Refinement();
    exists = false;
    writeHead();
  }

  private void writeHead() {
    ByteWriter out = new ByteWriter().number(VERSION).number(++version).flag(exists);
    corpus.writeHead(out.strings(settings.toMap()));
    dictionary.writeHead(out);
    refinement.writeHead(out);
    facts.put(HEAD, out.toBytes());
  }
}
