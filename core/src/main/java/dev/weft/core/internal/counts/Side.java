package dev.weft.core.internal.counts;

import java.util.Collection;
import java.util.List;

/** One language of a model: its words and stems, and its totals over them. */
public final class Side {
  private final Vocabulary<Word> words = new Vocabulary<>();
  private final Vocabulary<Term> stems = new Vocabulary<>();
  private final Habits habits = new Habits();
  private long tokens;

  Side() {}

  /** The known word, or else a blank one that is not stored. Changes nothing. */
  public Word lookUp(String text) {
    Word word = words.find(text);
    if (word != null) {
      return word;
    }
    String stemText = Folding.stem(text);
    Term stem = stems.find(stemText);
    return new Word(text, Term.UNSEEN, stem != null ? stem : new Term(stemText, Term.UNSEEN));
  }

  public Word word(int id) {
    return words.get(id);
  }

  /** All words, in no particular order. */
  public Collection<Word> words() {
    return words.all();
  }

  /** The words of one shard, in no particular order. */
  public List<Word> words(int shard) {
    return words.all().stream().filter(word -> word.shard() == shard).toList();
  }

  /** The sum of all words' habits. */
  public Habits habits() {
    return habits;
  }

  public long tokens() {
    return tokens;
  }

  /** Adds a word's stored counts, one for each of {@link Habits#SLOTS}. */
  public void restore(String text, long seen, long[] slots) {
    Word word = intern(text);
    addSeen(word, seen);
    for (int slot = 0; slot < Habits.SLOTS; slot++) {
      addHabit(word, slot, slots[slot]);
    }
  }

  Word[] intern(List<String> sentence) {
    Word[] interned = new Word[sentence.size()];
    for (int position = 0; position < interned.length; position++) {
      interned[position] = intern(sentence.get(position));
    }
    return interned;
  }

  Word intern(String text) {
    Word word = words.find(text);
    return word != null ? word : addWord(text);
  }

  void addSeen(Word word, long count) {
    word.seen += count;
    word.stem().seen += count;
    tokens += count;
  }

  void addHabit(Word word, int slot, long count) {
    word.habits().add(slot, count);
    habits.add(slot, count);
  }

  void freeUnused(Word[] sentence) {
    for (Word word : sentence) {
      words.freeIfUnused(word);
      stems.freeIfUnused(word.stem());
    }
  }

  private Word addWord(String text) {
    String stemText = Folding.stem(text);
    Term known = stems.find(stemText);
    Term stem = known != null ? known : stems.add(id -> new Term(stemText, id));
    return words.add(id -> new Word(text, id, stem));
  }
}
