package dev.weft.core.internal.counts;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongMaps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A word or a stem of one language, with its counts. */
public class Term {
  /** The id of a term that is in no vocabulary. No table holds it. */
  static final int UNSEEN = -1;

  private final String text;
  private final int id;
  private final long fingerprint;
  long seen;
  long linked;

  /** A source term's row of the joint table, by target id. Null while it is empty. */
  private @Nullable CountRow row;

  Term(String text, int id) {
    this.text = text;
    this.id = id;
    this.fingerprint = fingerprintOf(text);
  }

  public final String text() {
    return text;
  }

  /** Valid in memory only: ids are never stored, so they can be reused. */
  public final int id() {
    return id;
  }

  /** A hash of the text. Checksums and stored shards rely on it, so it must never change. */
  public final long fingerprint() {
    return fingerprint;
  }

  /** Occurrences, in tokens. */
  public final long seen() {
    return seen;
  }

  /** The weight of all its links, in units of {@link Counts#ONE}. */
  public final long linked() {
    return linked;
  }

  /** The weight of this source term's links to each target term, by id. */
  public final Int2LongMap row() {
    return row == null ? Int2LongMaps.EMPTY_MAP : row;
  }

  /** Reads the weights of this source term's links to the first {@code count} target ids. */
  public final void linkedTo(int[] targetIds, int count, long[] weights, int[] scratch) {
    if (row == null) {
      Arrays.fill(weights, 0, count, 0);
    } else {
      row.getAll(targetIds, count, weights, scratch);
    }
  }

  /** Changes a cell and both its margins; returns the change in the number of cells. */
  final int link(Term target, long weight) {
    linked += weight;
    target.linked += weight;
    if (row == null) {
      row = new CountRow();
    }
    long before = row.addTo(target.id, weight);
    if (before + weight != 0) {
      return before == 0 ? 1 : 0;
    }
    row.remove(target.id);
    if (row.isEmpty()) {
      row = null;
    }
    return before == 0 ? 0 : -1;
  }

  final boolean isUnused() {
    return seen == 0 && linked == 0;
  }

  private static long fingerprintOf(String text) {
    long hash = 0xcbf29ce484222325L;
    for (int at = 0; at < text.length(); at++) {
      hash = (hash ^ text.charAt(at)) * 0x100000001b3L;
    }
    return HashCommon.murmurHash3(hash);
  }
}
