package dev.weft.topology.internal.upkeep;

import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.file.ModelHeader;
import dev.weft.store.internal.file.Section;
import dev.weft.store.internal.state.StoredCorpus;
import dev.weft.store.internal.state.StoredModel;
import java.util.List;

/** Puts an uploaded model file in a model's place, and publishes its pairs. */
public final class Import {
  public static final String REPLACE = "replace";

  static final List<Job.Phase> PHASES =
      List.of(Removal::erasePairs, Removal::eraseTheRest, Import::load);

  private Import() {}

  /** The cause of refusing to import over a model that holds something. */
  public static String occupied(String model) {
    return "model " + model + " exists; add --replace to put the file in its place";
  }

  static void check(Job job) {
    job.upload().checkWhole(job.command().getTransfer(), "H.*E");
    if (job.model().exists() && !Boolean.parseBoolean(job.option(REPLACE))) {
      throw new Job.Refused(occupied(job.model().name()));
    }
  }

  private static boolean load(Job job) {
    StoredModel model = job.model();
    boolean done =
        job.countTo(job.upload().chunks(), number -> load(job, job.upload().section(number)));
    model.refinement().noteImport(model.corpus().retained());
    // A file from file mode may hold more pairs than its settings allow.
    Removal.trim(model, job.publisher(), done ? Integer.MAX_VALUE : 0);
    job.saveModel();
    return done;
  }

  private static long load(Job job, Section section) {
    StoredModel model = job.model();
    StoredCorpus corpus = model.corpus();
    switch (section.kind()) {
      case HEADER -> model.configure(ModelHeader.read(section).settings());
      case DICTIONARY -> model.dictionary().add(section);
      case AGED ->
          section.agedPairs().stream()
              .filter(aged -> corpus.find(aged.id()) == null)
              .forEach(corpus::put);
      case PAIRS ->
          section.pairs().stream()
              .filter(pair -> corpus.find(pair.id()) == null)
              .forEach(pair -> add(job, pair));
      case COUNTS -> model.storedCounts().restore(section.bytes());
      case WEIGHTS -> model.weights().restore(section.bytes());
      case SCHEME, END -> {}
    }
    return section.bytes().length;
  }

  /** The file's counts already hold the pair. */
  private static void add(Job job, StoredPair saved) {
    StoredModel model = job.model();
    StoredPair pair =
        saved.with(
            model.corpus().end(), StoredPair.Revision.first(model.version() + 1), saved.estimate());
    model.corpus().put(pair);
    job.publisher().alignment(model, pair);
  }
}
