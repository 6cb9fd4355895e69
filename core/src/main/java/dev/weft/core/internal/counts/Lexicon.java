package dev.weft.core.internal.counts;

import java.util.ArrayList;
import java.util.List;

/** Reads the joint counts as word translations. */
public final class Lexicon {
  /** Two words, how many links they have, and each one's share of the other's links. */
  public record Entry(
      String source,
      String target,
      double count,
      double targetGivenSource,
      double sourceGivenTarget) {}

  private final Counts counts;

  public Lexicon(Counts counts) {
    this.counts = counts;
  }

  /** The entries of one shard's source words, in no particular order. */
  public List<Entry> ofShard(int shard) {
    List<Entry> entries = new ArrayList<>();
    counts.source().words(shard).forEach(word -> addRow(word, entries));
    return entries;
  }

  /** The entries of a source word as typed; if it has none, or if asked, those of a target word. */
  public List<Entry> ofWord(String token, boolean targetOnly) {
    List<String> folded = List.of(Folding.word(token));
    List<Entry> entries = new ArrayList<>();
    if (!targetOnly) {
      addRow(new KnownWords(counts.source(), folded).word(0), entries);
    }
    Word target = new KnownWords(counts.target(), folded).word(0);
    if (entries.isEmpty() && target.linked() > 0) {
      int[] id = {target.id()};
      Hits hits = new Hits();
      for (Word source : counts.source().words()) {
        source.findLinks(id, 1, hits);
        if (hits.size() > 0) {
          entries.add(entry(source, target, hits.weight(0)));
        }
      }
    }
    return entries;
  }

  private void addRow(Word source, List<Entry> entries) {
    source.forEachCell(
        (id, weight) -> entries.add(entry(source, counts.target().word(id), weight)));
  }

  private static Entry entry(Word source, Word target, long weight) {
    double links = (double) weight;
    return new Entry(
        source.text(),
        target.text(),
        links / Counts.ONE,
        links / (double) source.linked(),
        links / (double) target.linked());
  }
}
