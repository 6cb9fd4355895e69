package dev.weft.schemas;

import org.apache.kafka.common.serialization.Serde;

/**
 * Serdes for the values of Weft's topics; keys are UTF-8 strings. They need no schema registry, are
 * safe to share, and pass null through.
 */
public final class WeftSerdes {
  private WeftSerdes() {}

  public static Serde<SentencePair> sentencePair() {
    return new SingleObjectSerde<>(SentencePair.getClassSchema(), SentencePair::customEncode);
  }

  public static Serde<Command> command() {
    return new SingleObjectSerde<>(Command.getClassSchema(), Command::customEncode);
  }

  public static Serde<Alignment> alignment() {
    return new SingleObjectSerde<>(Alignment.getClassSchema(), Alignment::customEncode);
  }

  public static Serde<Receipt> receipt() {
    return new SingleObjectSerde<>(Receipt.getClassSchema(), Receipt::customEncode);
  }

  public static Serde<Chunk> chunk() {
    return new SingleObjectSerde<>(Chunk.getClassSchema(), Chunk::customEncode);
  }

  public static Serde<ModelStatus> modelStatus() {
    return new SingleObjectSerde<>(ModelStatus.getClassSchema(), ModelStatus::customEncode);
  }
}
