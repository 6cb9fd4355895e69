package dev.weft.topology.internal.upkeep;

import static java.util.Objects.requireNonNull;

import dev.weft.core.internal.counts.Folding;
import dev.weft.core.internal.counts.Lexicon;
import dev.weft.core.internal.counts.WordPair;
import dev.weft.schemas.LinkedWords;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.state.StoredCorpus;
import dev.weft.topology.internal.publish.Events;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The find command: the pair with an id, or a word's translations and recent pairs that link it. It
 * reads one lane: that of the id, or else lane 0.
 */
public final class Find {
  public static final String ID = "id";

  private static final int EXAMPLES = 5;
  private static final int TRANSLATIONS = 100;

  /** There is no index by word, so only so many of the latest pairs are searched. */
  private static final int SEARCHED = 10_000;

  private static final int SEARCHED_PER_SLICE = 1000;

  /** Examples are for reading, and together must fit a receipt. */
  private static final int LONGEST_EXAMPLE = 1000;

  private Find() {}

  /** The bookmark counts the pairs searched, and lists the sequence numbers of those found. */
  static boolean search(Job job) {
    StoredCorpus corpus = job.model().corpus();
    Bookmark bookmark = job.bookmark();
    String word = Folding.word(job.option(Export.WORD));
    long end = word.isEmpty() ? 0 : Math.min(SEARCHED, corpus.end() - corpus.start());
    for (int step = 0; step < SEARCHED_PER_SLICE && bookmark.position < end; step++) {
      StoredPair pair = corpus.at(corpus.end() - ++bookmark.position);
      if (pair != null && isExample(pair, word)) {
        bookmark.id += pair.sequence() + " ";
        if (sequences(bookmark).count() == EXAMPLES) {
          return true;
        }
      }
    }
    return bookmark.position >= end;
  }

  static List<dev.weft.schemas.Alignment> found(Job job) {
    StoredCorpus corpus = job.model().corpus();
    StoredCorpus.Entry entry = corpus.find(job.option(ID));
    return Stream.concat(
            Stream.ofNullable(entry == null ? null : entry.retained()),
            sequences(job.bookmark()).mapToObj(sequence -> requireNonNull(corpus.at(sequence))))
        .map(pair -> Events.alignment(job.model().name(), pair))
        .toList();
  }

  static List<LinkedWords> translations(Job job) {
    if (job.option(Export.WORD).isEmpty()) {
      return List.of();
    }
    return new Lexicon(job.model().counts())
        .ofWord(job.option(Export.WORD), Boolean.parseBoolean(job.option(Export.REVERSE))).stream()
            .filter(entry -> entry.source().length() + entry.target().length() <= LONGEST_EXAMPLE)
            .sorted(Comparator.comparingDouble(Lexicon.Entry::count).reversed())
            .limit(TRANSLATIONS)
            .map(
                entry ->
                    new LinkedWords(
                        entry.source(),
                        entry.target(),
                        entry.count(),
                        entry.targetGivenSource(),
                        entry.sourceGivenTarget()))
            .toList();
  }

  private static boolean isExample(StoredPair pair, String word) {
    WordPair words = pair.contribution().words();
    return pair.pair().source().text().length() + pair.pair().target().text().length()
            <= LONGEST_EXAMPLE
        && pair.estimate().alignment().links().stream()
            .anyMatch(
                link ->
                    words.source().get(link.source()).equals(word)
                        || words.target().get(link.target()).equals(word));
  }

  private static LongStream sequences(Bookmark bookmark) {
    return Stream.of(bookmark.id.split(" "))
        .filter(number -> !number.isEmpty())
        .mapToLong(Long::parseLong);
  }
}
