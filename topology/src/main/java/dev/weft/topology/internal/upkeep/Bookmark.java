package dev.weft.topology.internal.upkeep;

import dev.weft.store.internal.codec.ByteReader;
import dev.weft.store.internal.codec.ByteWriter;

/** All that a command remembers from one slice to the next. */
final class Bookmark {
  /** False until the command has been checked. */
  boolean accepted;

  int phase;

  /** The place within the phase, as a number or as an id. */
  long position;

  String id = "";

  /** The chunks of the answer so far. */
  int chunks;

  long checksum;

  /** The last phase's place is kept, for the answer to read. */
  void nextPhase(boolean anotherFollows) {
    phase++;
    if (anotherFollows) {
      position = 0;
      id = "";
    }
  }

  void write(ByteWriter out) {
    out.flag(accepted).number(phase).number(position).string(id).number(chunks).number(checksum);
  }

  void read(ByteReader in) {
    accepted = in.flag();
    phase = in.integer();
    position = in.number();
    id = in.string();
    chunks = in.integer();
    checksum = in.number();
  }
}
