package dev.weft.core.internal.counts;

/** A word of one language. */
public final class Word extends Term {
  private final Term stem;
  private final Habits habits = new Habits();

  Word(String text, int id, Term stem) {
    super(text, id);
    this.stem = stem;
  }

  public Term stem() {
    return stem;
  }

  public Habits habits() {
    return habits;
  }

  /** The part of the stored counts that holds this word and, for a source word, its row. */
  public int shard() {
    return (int) fingerprint() & (Counts.SHARDS - 1);
  }

  boolean isIn(long shards) {
    return (shards >>> shard() & 1) != 0;
  }
}
