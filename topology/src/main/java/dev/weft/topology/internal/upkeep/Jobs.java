package dev.weft.topology.internal.upkeep;

import dev.weft.schemas.Action;
import dev.weft.schemas.Outcome;
import dev.weft.schemas.Receipt;
import dev.weft.store.internal.codec.StoredDataException;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.LateRefusals;
import dev.weft.topology.internal.publish.Events;
import dev.weft.topology.internal.publish.Publisher;
import java.util.EnumSet;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** Checks commands, and runs their phases. Stored bookmarks depend on the order of the phases. */
public final class Jobs {
  private final KeyValueStore<Bytes, byte[]> inbox;
  private final Publisher publisher;

  public Jobs(KeyValueStore<Bytes, byte[]> inbox, Publisher publisher) {
    this.inbox = inbox;
    this.publisher = publisher;
  }

  /** Does a slice of the command at the head of a backlog, and takes it off once it is answered. */
  public void advance(StoredModel model, Backlog backlog, Envelope envelope) {
    Bookmark bookmark = backlog.bookmark();
    Job job = new Job(model, envelope, bookmark, new Upload(inbox, model.name()), publisher);
    if (!bookmark.accepted && !accept(job)) {
      backlog.removeFirst();
      return;
    }
    List<Job.Phase> phases = phases(job.command().getAction());
    while (bookmark.phase < phases.size() && phases.get(bookmark.phase).advance(job)) {
      bookmark.nextPhase(bookmark.phase + 1 < phases.size());
    }
    if (bookmark.phase < phases.size()) {
      backlog.save();
      return;
    }
    job.upload().discardIfNamedBy(job.command());
    publisher.receipt(envelope, Outcome.done, receipt -> describe(job, receipt));
    backlog.removeFirst();
  }

  /** The cause of refusing a command for a model that does not exist. */
  public static String unknown(String model) {
    return "there is no model " + model;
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

  private static void check(Job job) {
    StoredModel model = job.model();
    Action action = job.command().getAction();
    if (!model.exists()
        && EnumSet.of(Action.refine, Action.drop, Action.lexicon, Action.exportModel, Action.find)
            .contains(action)) {
      throw new Job.Refused(unknown(model.name()));
    }
    switch (action) {
      case set -> Configuration.check(job);
      case upload -> job.upload().check(job.command().getChunk());
      case importModel -> Import.check(job);
      case lexicon -> checkOptions(job, Export.WORD, Export.REVERSE, Export.UNLINKED);
      case find -> checkOptions(job, Find.ID, Export.WORD);
      case exportModel -> checkOptions(job, Export.NO_CORPUS);
      case refine -> {
        checkOptions(job);
        if (model.settings().isFrozen()) {
          throw new Job.Refused("model " + model.name() + " is frozen");
        }
      }
      case info, drop -> checkOptions(job);
    }
  }

  private static void checkOptions(Job job, String... known) {
    if (!List.of(known).containsAll(job.command().getOptions().keySet())) {
      throw new Job.Refused(
          "the options of " + job.command().getAction() + " are " + List.of(known));
    }
  }

  private static List<Job.Phase> phases(Action action) {
    return switch (action) {
      case info -> List.of();
      case set -> Configuration.PHASES;
      case refine -> List.of(Jobs::startRefinement);
      case drop -> Removal.DROP_PHASES;
      case lexicon -> List.of(Export::lexicon);
      case find -> List.of(Find::search);
      case exportModel -> Export.PHASES;
      case importModel -> Import.PHASES;
      case upload -> List.of(job -> job.upload().add(job.command().getChunk()));
    };
  }

  private static boolean startRefinement(Job job) {
    if (job.model().refinement().start(job.model().corpus())) {
      job.saveModel();
    }
    return true;
  }

  private static void describe(Job job, Receipt receipt) {
    Action action = job.command().getAction();
    receipt.setStatus(
        EnumSet.of(Action.lexicon, Action.upload, Action.refine, Action.find).contains(action)
            ? Events.status(job.model())
            : Events.statusWithChecksums(job.model()));
    if (action == Action.find) {
      receipt.setFound(Find.found(job));
    }
    if (action == Action.lexicon || action == Action.exportModel) {
      receipt.setTransfer(job.answered());
    }
  }
}
