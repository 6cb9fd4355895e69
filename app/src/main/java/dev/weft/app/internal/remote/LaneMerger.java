package dev.weft.app.internal.remote;

import dev.weft.store.internal.codec.Blocks;
import dev.weft.store.internal.codec.StoredPair;
import dev.weft.store.internal.file.DiskSpool;
import dev.weft.store.internal.file.ModelHeader;
import dev.weft.store.internal.file.Section;
import dev.weft.topology.internal.Routes;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;

/** Passes an export on, with the pairs that came lane by lane put back in the order of arrival. */
final class LaneMerger implements Consumer<Section>, Closeable {
  private record Head(StoredPair pair, DiskSpool<StoredPair> rest) {}

  private final Consumer<Section> next;
  private final List<DiskSpool<StoredPair>> lanes = new ArrayList<>();

  LaneMerger(Consumer<Section> next) {
    this.next = next;
  }

  @Override
  public void accept(Section section) {
    if (section.kind() == Section.Kind.HEADER) {
      for (int lane = ModelHeader.read(section).settings().lanes(); lane > 0; lane--) {
        lanes.add(new DiskSpool<>((out, pair) -> pair.write(out), StoredPair::read));
      }
    }
    if (section.kind() == Section.Kind.PAIRS && lanes.size() > 1) {
      section.pairs().forEach(pair -> lanes.get(Routes.lane(pair.id(), lanes.size())).append(pair));
      return;
    }
    if (section.kind() == Section.Kind.COUNTS) {
      merge();
    }
    next.accept(section);
  }

  @Override
  public void close() throws IOException {
    for (DiskSpool<StoredPair> lane : lanes) {
      lane.close();
    }
  }

  private void merge() {
    Queue<Head> heads =
        new PriorityQueue<>(Comparator.comparingLong(head -> head.pair().sequence()));
    Consumer<DiskSpool<StoredPair>> advance =
        lane -> {
          if (lane.size() > 0) {
            heads.add(new Head(lane.take(), lane));
          }
        };
    lanes.forEach(advance);
    Blocks blocks = new Blocks(block -> next.accept(new Section(Section.Kind.PAIRS, block)));
    while (!heads.isEmpty()) {
      Head oldest = heads.remove();
      blocks.add(oldest.pair()::write);
      advance.accept(oldest.rest());
    }
    blocks.flush();
  }
}
