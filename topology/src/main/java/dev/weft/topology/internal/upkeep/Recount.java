package dev.weft.topology.internal.upkeep;

import static java.util.Objects.requireNonNull;

import dev.weft.core.InvalidPairException;
import dev.weft.schemas.Verification;
import dev.weft.store.internal.codec.StoredDataException;
import dev.weft.store.internal.file.Section;
import dev.weft.store.internal.state.StoredCorpus;
import dev.weft.store.internal.state.StoredDictionary;
import dev.weft.topology.internal.envelope.Payload;
import java.util.HexFormat;
import java.util.List;

/**
 * The verify command. Checksums add up, so each slice of the corpus is counted on its own, and no
 * second copy of the counts is needed.
 */
final class Recount {
  static final List<Job.Phase> PHASES =
      List.of(Recount::dictionary, Recount::pairs, Errands.all(Payload.Errand.Task.RECOUNT));

  private Recount() {}

  static Verification verdict(Job job) {
    Bookmark bookmark = job.bookmark();
    String recount = HexFormat.of().toHexDigits(bookmark.checksum);
    Checksums first = requireNonNull(bookmark.replicas.get(0));
    boolean sound =
        first.counts().equals(recount)
            && bookmark.replicas.values().stream().allMatch(first::equals)
            && bookmark.pairsRead == job.model().lane().whole().retained();
    return new Verification(sound, recount, bookmark.pairsRead);
  }

  /** One lane's pairs, and its part of the base. */
  static boolean pairs(Job job) {
    StoredCorpus corpus = job.model().corpus();
    Bookmark bookmark = job.bookmark();
    try {
      StoredCorpus.Slice slice =
          corpus.slice(bookmark.position, corpus.end(), StoredCorpus.SLICE_PAIRS);
      bookmark.checksum += Checksums.ofPairs(slice.pairs());
      bookmark.pairsRead += slice.pairs().size();
      bookmark.position = slice.next();
    } catch (StoredDataException | InvalidPairException unreadable) {
      // The pairs that go unread show in the verdict.
      bookmark.position = corpus.end();
    }
    boolean done = bookmark.position >= corpus.end();
    bookmark.checksum += done ? job.model().baseChecksum() : 0;
    // Whoever waits sees from the models topic that the service is at work.
    job.publisher().status(job.model());
    job.post().share(job.model());
    return done;
  }

  private static boolean dictionary(Job job) {
    StoredDictionary dictionary = job.model().dictionary();
    return job.countTo(
        dictionary.blocks(),
        number -> {
          Section block = dictionary.block(number);
          job.bookmark().checksum += Checksums.ofDictionary(block);
          return block.bytes().length;
        });
  }
}
