package dev.weft.topology.internal.upkeep;

import dev.weft.schemas.Action;
import dev.weft.schemas.ModelStatus;
import dev.weft.schemas.Outcome;
import dev.weft.schemas.Receipt;
import dev.weft.store.internal.codec.StoredDataException;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.LateRefusals;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.publish.Events;
import dev.weft.topology.internal.publish.Publisher;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** Checks commands, and runs their phases. Stored bookmarks depend on the order of the phases. */
public final class Jobs {
  private static final Set<Action> NEED_A_MODEL =
      EnumSet.of(
          Action.refine,
          Action.drop,
          Action.lexicon,
          Action.exportModel,
          Action.find,
          Action.verify);

  private final KeyValueStore<Bytes, byte[]> inbox;
  private final Publisher publisher;
  private final int partitions;

  public Jobs(KeyValueStore<Bytes, byte[]> inbox, Publisher publisher, int partitions) {
    this.inbox = inbox;
    this.publisher = publisher;
    this.partitions = partitions;
  }

  /** Does a slice of the work at the head of a backlog, and takes it off once it is answered. */
  public void advance(StoredModel model, Backlog backlog, Envelope envelope) {
    Job job =
        new Job(model, envelope, backlog.bookmark(), new Upload(inbox, model.name()), publisher);
    if (envelope.payload() instanceof Payload.Errand errand) {
      if (!finishes(job, Errands.phases(errand))) {
        backlog.save();
        return;
      }
      Errands.report(job, errand.task());
    } else if (job.bookmark().accepted || accept(job)) {
      if (!finishes(job, phases(job.command().getAction()))) {
        backlog.save();
        return;
      }
      job.upload().discardIfNamedBy(job.command());
      publisher.receipt(envelope, Outcome.done, receipt -> describe(job, receipt));
    }
    backlog.removeFirst();
  }

  /** The cause of refusing a command for a model that does not exist. */
  public static String unknown(String model) {
    return "there is no model " + model;
  }

  private static boolean finishes(Job job, List<Job.Phase> phases) {
    Bookmark bookmark = job.bookmark();
    while (bookmark.phase < phases.size() && phases.get(bookmark.phase).advance(job)) {
      bookmark.nextPhase(bookmark.phase + 1 < phases.size());
    }
    return bookmark.phase == phases.size();
  }

  private boolean accept(Job job) {
    try {
      check(job);
      job.bookmark().accepted = true;
    } catch (Job.Refused | IllegalArgumentException | StoredDataException refused) {
      job.upload().discardIfNamedBy(job.command());
      String cause = String.valueOf(refused.getMessage());
      publisher.reject(
          job.envelope(), LateRefusals.of(job.model().name(), job.envelope().payload(), cause));
    }
    return job.bookmark().accepted;
  }

  private void check(Job job) {
    StoredModel model = job.model();
    Action action = job.command().getAction();
    if (!model.exists() && NEED_A_MODEL.contains(action)) {
      throw new Job.Refused(unknown(model.name()));
    }
    switch (action) {
      case set -> Configuration.check(job, partitions);
      case upload -> job.upload().check(job.command().getChunk());
      case importModel -> Import.check(job, partitions);
      case lexicon -> checkOptions(job, Export.WORD, Export.REVERSE, Export.UNLINKED);
      case find -> checkOptions(job, Find.ID, Export.WORD, Export.REVERSE);
      case exportModel -> checkOptions(job, Export.NO_CORPUS);
      case refine -> {
        checkOptions(job);
        if (model.settings().isFrozen()) {
          throw new Job.Refused("model " + model.name() + " is frozen");
        }
      }
      case info, drop, verify, align -> checkOptions(job);
    }
  }

  private static void checkOptions(Job job, String... known) {
    if (!List.of(known).containsAll(job.command().getOptions().keySet())) {
      throw new Job.Refused(
          "the options of " + job.command().getAction() + " are " + List.of(known));
    }
  }

  private static List<Job.Phase> phases(Action action) {
    Payload.Errand.Task withChecksums = Payload.Errand.Task.CHECKSUM;
    Payload.Errand.Task without = Payload.Errand.Task.RELEASE;
    return switch (action) {
      case info -> atRest(List.of(), withChecksums);
      case set -> atRest(Configuration.PHASES, withChecksums);
      case drop -> atRest(Removal.DROP_PHASES, withChecksums);
      case exportModel -> atRest(Export.PHASES, withChecksums);
      case importModel -> atRest(Import.PHASES, withChecksums);
      case verify -> atRest(Recount.PHASES, withChecksums);
      case lexicon -> atRest(List.of(Export::lexicon), without);
      case refine ->
          atRest(
              List.of(
                  Errands::startRefinement,
                  Errands.all(Payload.Errand.Task.REFINE),
                  Jobs::countAsOne),
              without);
      case find -> List.of(Find::search);
      case upload -> List.of(job -> job.upload().add(job.command().getChunk()));
      case align -> throw new IllegalArgumentException("ingest makes a question of align");
    };
  }

  /** Runs phases while all lanes hold still. */
  private static List<Job.Phase> atRest(List<Job.Phase> phases, Payload.Errand.Task release) {
    List<Job.Phase> all = new ArrayList<>(phases);
    all.add(0, Errands.all(Payload.Errand.Task.HOLD));
    all.add(Errands.all(release));
    return all;
  }

  private static boolean countAsOne(Job job) {
    if (job.model().refinement().isRunning()) {
      job.model().lane().forgetFinished();
      job.model().saveHead();
    }
    return true;
  }

  private static void describe(Job job, Receipt receipt) {
    ModelStatus status = Events.status(job.model());
    List<Checksums> replicas = List.copyOf(job.bookmark().replicas.values());
    if (!replicas.isEmpty()) {
      status.setChecksum(replicas.get(0).counts());
      status.setLaneChecksums(replicas.stream().map(Checksums::counts).toList());
      if (job.model().settings().usesGradient()) {
        status.setWeightsChecksum(replicas.get(0).weights());
      }
    }
    receipt.setStatus(status);
    Action action = job.command().getAction();
    if (action == Action.find) {
      receipt.setFound(Find.found(job));
      receipt.setTranslations(Find.translations(job));
    } else if (action == Action.verify) {
      receipt.setVerification(Recount.verdict(job));
    } else if (action == Action.lexicon || action == Action.exportModel) {
      receipt.setTransfer(job.answered());
    }
  }
}
