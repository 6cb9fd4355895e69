package dev.weft.app.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.app.internal.cli.Console;
import dev.weft.app.internal.client.AvroJson;
import dev.weft.app.internal.client.EventFormat;
import dev.weft.app.internal.client.TopicReader;
import dev.weft.formats.internal.text.Terminal;
import dev.weft.schemas.Alignment;
import dev.weft.topology.internal.Names;
import dev.weft.topology.internal.Topics;
import java.util.Locale;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft tail}. */
@Command(name = "tail", description = "Prints a model's alignment events as they are published.")
public final class TailCommand implements Runnable {
  enum Format {
    TEXT,
    JSON
  }

  @Option(names = "--from-beginning", description = "Start with the oldest event that is kept.")
  private boolean fromBeginning;

  @Option(names = "--until-end", description = "Stop after the events that exist now.")
  private boolean untilEnd;

  @Option(
      names = "--format",
      paramLabel = "text|json",
      description = "Text for reading (the default), or one JSON object a line.")
  private Format format = Format.TEXT;

  @Mixin private ServiceOptions service;

  private final Console console;

  public TailCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {

    try (TopicReader events = service.read(Topics::alignments)) {
      if (fromBeginning) {
        events.fromBeginning();
      }
      if (untilEnd) {
        events.readToEnd(service.timeout(), this::print);
        return;
      }
      while (!Thread.currentThread().isInterrupted()) {
        events.poll().forEach(this::print);
        console.flush();
      }
    }
  }

  private void print(ConsumerRecord<byte[], byte[]> record) {
    String key = record.key() == null ? "" : new String(record.key(), UTF_8);
    if (!Names.modelOf(key).equals(service.model())) {
      return;
    }
    try {
      if (record.value() == null) {
        printDeletion(Names.idOf(key));
      } else {
        print(EventFormat.read(record.value()));
      }
    } catch (SerializationException foreign) {
      console.warn(record.topic() + ": offset " + record.offset() + ": " + foreign.getMessage());
    }
  }

  private void print(Alignment event) {
    if (format == Format.JSON) {
      console.print(AvroJson.of(event));
      return;
    }
    console.print(
        String.format(
            Locale.ROOT,
            "%s  revision %d, %s, score %.2f",
            Terminal.harmless(event.getId()),
            event.getRevision(),
            event.getCause(),
            event.getScore()));
    EventText.readable(event).forEach(console::print);
  }

  private void printDeletion(String id) {

    console.print(
        format == Format.JSON
            ? AvroJson.tombstone(service.model(), id)
            : Terminal.harmless(id) + "  deleted");
  }
}
