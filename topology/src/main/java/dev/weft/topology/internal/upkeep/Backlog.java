package dev.weft.topology.internal.upkeep;

import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;
import dev.weft.store.internal.state.Shelf;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * One model's records that wait their turn: behind a command, or in a flood.
 *
 * <pre>
 * "B" model "/" number = envelope
 * "B" model "/head"    = first end bookmark
 * </pre>
 */
public final class Backlog {
  private static final char KIND = 'B';
  private static final String HEAD = "head";

  private final Shelf shelf;
  private long first;
  private long end;
  private Bookmark bookmark = new Bookmark();

  public Backlog(KeyValueStore<Bytes, byte[]> inbox, String model) {
    shelf = new Shelf(inbox, KIND, model);
    byte[] head = shelf.get(HEAD);
    if (head != null) {
      ByteReader in = new ByteReader(head);
      first = in.number();
      end = in.number();
      bookmark.read(in);
    }
  }

  /** The models that have one. */
  public static Set<String> models(KeyValueStore<Bytes, byte[]> inbox) {
    return Shelf.models(inbox, KIND);
  }

  public boolean isEmpty() {
    return first == end;
  }

  public long size() {
    return end - first;
  }

  /** True while the first record's command can do nothing until other lanes have reported. */
  public boolean awaitsLanes() {
    return bookmark.awaited > 0;
  }

  public void add(byte[] envelope) {
    shelf.put(end++, envelope);
    save();
  }

  public byte[] first() {
    return shelf.require(first);
  }

  public void removeFirst() {
    shelf.remove(first++);
    bookmark = new Bookmark();
    if (isEmpty()) {
      first = 0;
      end = 0;
      shelf.remove(HEAD);
    } else {
      save();
    }
  }

  /** How far the first record's command has come. */
  Bookmark bookmark() {
    return bookmark;
  }

  void save() {
    ByteWriter out = new ByteWriter().number(first).number(end);
    bookmark.write(out);
    shelf.put(HEAD, out.toBytes());
  }
}
