package dev.weft.topology.internal.upkeep;

import static java.util.Objects.requireNonNullElse;

import dev.weft.core.InvalidPairException;
import dev.weft.core.SentencePair;
import dev.weft.core.internal.counts.DictionaryEntry;
import dev.weft.schemas.Command;
import dev.weft.schemas.Translation;
import dev.weft.store.internal.codec.Blocks;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.codec.ContributionCodec;
import dev.weft.store.internal.file.Section;
import dev.weft.store.internal.settings.ModelSettings;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.envelope.Letter;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.publish.Post;
import java.util.ArrayList;
import java.util.List;

/** The set command: settings, the dictionary, and the pairs that a lower limit leaves over. */
final class Configuration {
  static final List<Job.Phase> PHASES =
      List.of(
          Configuration::applySettings,
          job -> !replacesDictionary(job.command()) || Removal.withdrawDictionary(job),
          Configuration::addDictionary,
          Configuration::trim,
          Errands.all(Payload.Errand.Task.TRIM));

  private static final int TRIMMED_PER_SLICE = 512;

  private Configuration() {}

  static void check(Job job, int partitions) {
    StoredModel model = job.model();
    Command command = job.command();
    ModelSettings changed = model.settings().with(command.getOptions());
    boolean hasPairs = model.counts().pairs() > 0 || job.post().hasGivenPlaces(model);
    if (changed.lanes() != job.lanes()
        && (job.lanes() > 1
            || hasPairs
            || model.corpus().end() > 0
            || model.dictionary().blocks() > 0)) {
      throw new Job.Refused(
          "lanes are chosen when a model is made; export "
              + model.name()
              + ", and import it with --lanes");
    }
    checkLanes(changed, partitions);
    if (changed.usesGradient() != model.settings().usesGradient() && hasPairs) {
      throw new Job.Refused(
          "the learner can be chosen only for an empty model, and " + model.name() + " has pairs");
    }
    boolean staysFrozen = model.settings().isFrozen() && changed.isFrozen();
    if (staysFrozen
        && (replacesDictionary(command)
            || changed.mostRetained()
                < Math.min(model.settings().mostRetained(), model.lane().whole().retained()))) {
      throw new Job.Refused("model " + model.name() + " is frozen");
    }
    if (command.getTransfer() != null) {
      job.upload().checkWhole(command.getTransfer(), "D");
    }
    inlineDictionary(command);
  }

  static void checkLanes(ModelSettings settings, int partitions) {
    if (settings.lanes() > partitions) {
      throw new Job.Refused(
          "each of "
              + settings.lanes()
              + " lanes needs a partition, and this service has "
              + partitions);
    }
  }

  /** Gives one lane new settings. */
  static void change(StoredModel model, ModelSettings settings) {
    boolean newRefiner =
        !String.valueOf(model.settings().refiner()).equals(String.valueOf(settings.refiner()));
    model.configure(settings);
    if (newRefiner) {
      model.refinement().noteChanges(model.corpus().retained());
    }
    if (newRefiner || settings.isFrozen()) {
      model.refinement().cancel();
    }
  }

  /** Gives all lanes new settings, and makes those that are missing. */
  static void changeAll(Job job, ModelSettings settings) {
    change(job.model(), settings);
    Post.others(job.model())
        .forEach(
            lane ->
                job.post()
                    .send(
                        job.model(),
                        lane,
                        Letter.Kind.SETTINGS,
                        new ByteWriter().number(lane).strings(settings.toMap()).toBytes()));
  }

  /** Adds a block to the dictionary and to the counts. */
  private static void add(StoredModel model, Section block) {
    model.dictionary().add(block);
    block.entries().forEach(entry -> model.storedCounts().apply(entry, 1));
  }

  private static boolean replacesDictionary(Command command) {
    return command.getDictionary() != null || command.getTransfer() != null;
  }

  private static List<byte[]> inlineDictionary(Command command) {
    List<DictionaryEntry> entries = new ArrayList<>();
    for (Translation given : requireNonNullElse(command.getDictionary(), List.<Translation>of())) {
      try {
        entries.add(
            DictionaryEntry.of(
                SentencePair.ofTokenised(given.getSource(), given.getTarget()), given.getWeight()));
      } catch (InvalidPairException invalid) {
        throw new Job.Refused(
            "dictionary entry " + (entries.size() + 1) + ": " + invalid.getMessage());
      }
    }
    return Blocks.of(entries, ContributionCodec::writeEntry);
  }

  private static boolean applySettings(Job job) {
    StoredModel model = job.model();
    changeAll(job, model.settings().with(job.command().getOptions()));
    if (replacesDictionary(job.command())) {
      model.refinement().noteChanges(model.lane().whole().retained());
    }
    job.saveModel();
    return true;
  }

  private static boolean addDictionary(Job job) {
    StoredModel model = job.model();
    if (job.command().getTransfer() == null) {
      inlineDictionary(job.command())
          .forEach(block -> add(model, new Section(Section.Kind.DICTIONARY, block)));
      return true;
    }
    add(model, job.upload().section(job.bookmark().position++));
    job.saveModel();
    return job.bookmark().position == job.upload().chunks();
  }

  static boolean trim(Job job) {
    boolean done = Removal.trim(job.model(), job.publisher(), TRIMMED_PER_SLICE);
    job.saveModel();
    return done;
  }
}
