package dev.weft.topology.internal;

/** The names of one service's topics and headers. */
public record Topics(String prefix) {
  public static final String DEFAULT_PREFIX = "weft";

  /** A record with this header gets exactly one receipt, keyed by the header's value. */
  public static final String REQUEST_HEADER = "weft-request";

  /** On a rejected record: why. */
  public static final String CAUSE_HEADER = "weft-cause";

  /** On a rejected record: {@code topic/partition/offset}. */
  public static final String ORIGIN_HEADER = "weft-origin";

  /** On a rejected record that was cut: the bytes that its key and value had. */
  public static final String CUT_HEADER = "weft-cut";

  public Topics {
    if (!prefix.matches("[A-Za-z0-9._-]{1,100}")) {
      throw new IllegalArgumentException(
          "a topic prefix is 1 to 100 letters, digits, '.', '_' or '-'");
    }
  }

  public String pairs() {
    return prefix + ".pairs";
  }

  public String commands() {
    return prefix + ".commands";
  }

  public String alignments() {
    return prefix + ".alignments";
  }

  public String receipts() {
    return prefix + ".receipts";
  }

  /** Carries answers that are too large for a receipt. */
  public String chunks() {
    return prefix + ".chunks";
  }

  public String models() {
    return prefix + ".models";
  }

  public String rejected() {
    return prefix + ".rejected";
  }

  /** The service's consumer group, which also starts the names of its internal topics. */
  public String group() {
    return prefix + ".service";
  }

  /** The internal topic that backs a store. */
  public String changelog(String store) {
    return group() + "-" + store + "-changelog";
  }

  /** The internal topic that routes envelopes by model. */
  public String work() {
    return group() + "-" + WeftTopology.WORK + "-repartition";
  }

  /** The internal topic that carries counts between lanes. */
  public String exchange() {
    return group() + "-" + WeftTopology.EXCHANGE + "-repartition";
  }

  /** Followed by a number, names an empty topic that gives the version of all the others. */
  public String formatPrefix() {
    return group() + "-format-";
  }
}
