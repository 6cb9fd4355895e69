package dev.weft.topology.internal.upkeep;

import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.Letter;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.publish.Post;
import java.util.List;

/**
 * How a command reaches all lanes: lane 0 sends errands, and waits for the reports. For a model of
 * one lane there is no one to ask.
 *
 * <p>A lane commits its counts no later than its report. So an errand that lane 0 sends once it has
 * all reports stands behind all those counts in every lane's log, and finds the replicas equal.
 *
 * <pre>
 * report = string(task) chunks checksum pairsRead [checksums]
 * </pre>
 */
final class Errands {
  private Errands() {}

  /** A phase of lane 0: all other lanes do a task. */
  static Job.Phase all(Payload.Errand.Task task) {
    return job -> {
      if (job.bookmark().position == 0) {
        job.bookmark().position = 1;
        if (task == Payload.Errand.Task.CHECKSUM) {
          job.bookmark().replicas.put(0, Checksums.of(job.model()));
        }
        Post.others(job.model()).forEach(lane -> send(job, lane, task));
      }
      return job.bookmark().awaited == 0;
    };
  }

  /** The same, one lane after another. */
  static Job.Phase inTurn(Payload.Errand.Task task) {
    return job -> {
      Bookmark bookmark = job.bookmark();
      if (bookmark.awaited == 0 && bookmark.position + 1 < job.lanes()) {
        send(job, (int) ++bookmark.position, task);
      }
      return bookmark.awaited == 0;
    };
  }

  /** What another lane does for an errand. */
  static List<Job.Phase> phases(Payload.Errand errand) {
    return switch (errand.task()) {
      case HOLD -> List.of(job -> hold(job, true));
      case RELEASE, CHECKSUM -> List.of(job -> hold(job, false));
      case TRIM -> List.of(Configuration::trim);
      case REFINE -> List.of(Errands::startRefinement);
      case RECOUNT -> List.of(Recount::pairs);
      case EXPORT -> List.of(job -> takeOverAnswer(job, errand), Export::agedPairs, Export::pairs);
      case ERASE -> List.of(Removal::erasePairs, Removal::eraseTheRest);
    };
  }

  static boolean startRefinement(Job job) {
    if (job.model().refinement().start(job.model().corpus())) {
      job.saveModel();
    }
    return true;
  }

  static void report(Job job, Payload.Errand.Task task) {
    Bookmark done = job.bookmark();
    ByteWriter out = new ByteWriter().string(task.name());
    out.number(done.chunks).number(done.checksum).number(done.pairsRead);
    if (task == Payload.Errand.Task.CHECKSUM) {
      Checksums.of(job.model()).write(out);
    }
    job.post().send(job.model(), 0, Letter.Kind.REPORT, out.toBytes());
  }

  static void takeReport(Backlog backlog, Letter letter) {
    Bookmark bookmark = backlog.bookmark();
    ByteReader in = new ByteReader(letter.body());
    Payload.Errand.Task task = Payload.Errand.Task.valueOf(in.string());
    int chunks = in.integer();
    long checksum = in.number();
    bookmark.pairsRead += in.number();
    if (task == Payload.Errand.Task.EXPORT) {
      bookmark.chunks = chunks;
      bookmark.checksum = checksum;
    } else if (task == Payload.Errand.Task.RECOUNT) {
      bookmark.checksum += checksum;
    } else if (task == Payload.Errand.Task.CHECKSUM) {
      bookmark.replicas.put(letter.from(), Checksums.read(in));
    }
    bookmark.awaited--;
    backlog.save();
  }

  private static void send(Job job, int lane, Payload.Errand.Task task) {
    Bookmark bookmark = job.bookmark();
    Envelope errand =
        new Envelope(
            job.envelope().origin(),
            job.envelope().takenAt(),
            null,
            0,
            new Payload.Errand(task, bookmark.chunks, bookmark.checksum));
    job.post()
        .send(
            job.model(),
            lane,
            task == Payload.Errand.Task.HOLD ? Letter.Kind.QUEUED : Letter.Kind.ERRAND,
            errand.toBytes());
    bookmark.awaited++;
  }

  private static boolean hold(Job job, boolean held) {
    job.model().lane().setHeld(held);
    job.model().saveHead();
    return true;
  }

  private static boolean takeOverAnswer(Job job, Payload.Errand errand) {
    job.bookmark().chunks = errand.chunks();
    job.bookmark().checksum = errand.checksum();
    return true;
  }
}
