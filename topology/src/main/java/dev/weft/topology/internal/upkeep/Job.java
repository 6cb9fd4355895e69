package dev.weft.topology.internal.upkeep;

import dev.weft.schemas.Chunk;
import dev.weft.schemas.Command;
import dev.weft.schemas.Transfer;
import dev.weft.store.internal.codec.Digests;
import dev.weft.store.internal.file.Section;
import dev.weft.store.internal.state.StoredModel;
import dev.weft.topology.internal.envelope.Envelope;
import dev.weft.topology.internal.envelope.Payload;
import dev.weft.topology.internal.publish.Post;
import dev.weft.topology.internal.publish.Publisher;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntToLongFunction;

/** A command, or a lane's part in one, at work on a model. */
record Job(
    StoredModel model, Envelope envelope, Bookmark bookmark, Upload upload, Publisher publisher) {
  /** About what a slice may read or write. */
  private static final int SLICE_BYTES = 512 * 1024;

  /** Part of a command's work. */
  @FunctionalInterface
  interface Phase {
    /** Does one slice, and returns true if none is left. */
    boolean advance(Job job);
  }

  /** Why a command cannot be carried out. Thrown before anything has changed. */
  static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refused(String cause) {
      super(cause);
    }
  }

  Command command() {
    return ((Payload.Order) envelope.payload()).command();
  }

  String option(String name) {
    return command().getOptions().getOrDefault(name, "");
  }

  /** Works on the numbers from the bookmark's up to {@code end}, until their bytes fill a slice. */
  boolean countTo(long end, IntToLongFunction bytesOfWork) {
    for (long bytes = 0; bookmark.position < end && bytes < SLICE_BYTES; ) {
      bytes += bytesOfWork.applyAsLong((int) bookmark.position++);
    }
    return bookmark.position >= end;
  }

  /** Sends the next chunk of the answer, and returns its size. */
  int answer(byte[] data) {
    publisher.chunk(new Chunk(transferId(), bookmark.chunks++, ByteBuffer.wrap(data)));
    bookmark.checksum = Digests.chain(bookmark.checksum, data);
    return data.length;
  }

  long answer(Section.Kind kind, List<byte[]> blocks) {
    return blocks.stream().mapToLong(block -> answer(new Section(kind, block).toBytes())).sum();
  }

  Transfer answered() {
    return new Transfer(transferId(), bookmark.chunks, bookmark.checksum);
  }

  /** Ends a slice that changed the model. */
  void saveModel() {
    publisher.save(model);
  }

  Post post() {
    return publisher.post();
  }

  int lanes() {
    return model.settings().lanes();
  }

  private String transferId() {
    return envelope.origin().asId();
  }
}
