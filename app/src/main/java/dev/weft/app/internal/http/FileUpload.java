package dev.weft.app.internal.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.weft.app.internal.cli.IdPrefixes;
import dev.weft.app.internal.cli.PairFiles;
import dev.weft.formats.internal.pairs.Entry;
import dev.weft.formats.internal.pairs.PairReader;
import dev.weft.formats.internal.pairs.ReadOptions;
import dev.weft.formats.internal.text.InputException;
import dev.weft.formats.internal.text.Languages;
import dev.weft.formats.internal.text.TextInput;
import dev.weft.formats.internal.units.Columns;
import dev.weft.schemas.Action;
import dev.weft.schemas.Receipt;
import dev.weft.topology.internal.envelope.PairValues;
import io.javalin.http.Context;
import io.javalin.http.UploadedFile;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file of pairs in a request. It is read to its end once before any pair is sent. */
record FileUpload(Switchboard switchboard, String model, boolean waits) {
  static final int MAX_BYTES = 64 << 20;

  /** A small gzip file may hold any amount. */
  private static final long MAX_CHARS = 4L * MAX_BYTES;

  private static final int MAX_PROBLEMS = 100;
  private static final int IN_FLIGHT = 1000;

  void take(Context context) throws IOException {
    Path file = Files.createTempFile("weft-upload-", "");
    try {
      String name = save(context, file);
      Map<String, String> settings =
          switchboard.run(model, Action.info, Map.of()).getStatus().getSettings();
      Optional<Languages> known = PairFiles.languagesIn(settings);
      ReadOptions options =
          new ReadOptions(
              null,
              null,
              tag(context, "sourceLang"),
              tag(context, "targetLang"),
              new Columns.Wish(columns(context), false),
              () -> known);
      String prefix;
      try (PairReader pairs = open(name, file, options)) {
        prefix = check(pairs, known);
      }
      try (PairReader pairs = open(name, file, options)) {
        Languages own = pairs.languages();
        if (own != null && known.isEmpty()) {
          switchboard.run(model, Action.set, PairFiles.settingOf(own));
        }
        Requests.answer(context, waits ? 200 : 202, send(pairs, prefix));
      }
    } catch (InputException unreadable) {
      throw new Problem(400, String.valueOf(unreadable.getMessage()));
    } finally {
      Files.delete(file);
    }
  }

  /** Returns the file's name, which only hints at its format. */
  private static String save(Context context, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      if (!context.isMultipart()) {
        Requests.copyBody(context, out, MAX_BYTES, "a file");
        return requireNonNull(context.queryParam("name"));
      }
      if (context.req().getContentLengthLong() > MAX_BYTES) {
        throw Problem.tooLarge("a file", MAX_BYTES, "bytes");
      }
      UploadedFile part = onlyFile(context);
      try (InputStream in = part.content()) {
        in.transferTo(out);
      }
      return part.filename();
    }
  }

  private static UploadedFile onlyFile(Context context) {
    List<UploadedFile> parts;
    try {
      parts = context.uploadedFiles();
    } catch (Exception unreadable) {
      throw new Problem(400, "the form cannot be read, or has more than " + MAX_BYTES + " bytes");
    }
    if (parts.size() != 1) {
      throw new Problem(400, "the form must hold one file");
    }
    return parts.get(0);
  }

  /** Returns the prefix that {@code weft send} would give the ids. */
  private String check(PairReader pairs, Optional<Languages> known) throws IOException {
    Languages own = pairs.languages();
    if (own != null && known.isPresent() && !known.get().agreeWith(own)) {
      throw new Problem(409, "the file is " + own + ", but the model is " + known.get());
    }
    LongAdder parts = new LongAdder();
    LongAdder chars = new LongAdder();
    return IdPrefixes.digestOf(
        pairs,
        part -> {
          parts.increment();
          chars.add(part.length());
          if (chars.sum() > MAX_CHARS) {
            throw Problem.tooLarge("a file's text", MAX_CHARS, "characters");
          }
          if (waits && parts.sum() > 3L * PairRoutes.MAX_PAIRS) {
            throw Problem.tooLarge("a file that is waited for", PairRoutes.MAX_PAIRS, "pairs");
          }
        });
  }

  private Map<String, Object> send(PairReader pairs, String prefix) throws IOException {
    List<String> problems = new ArrayList<>();
    Deque<Future<?>> inFlight = new ArrayDeque<>();
    Map<String, Future<Receipt>> receipts = new LinkedHashMap<>();
    long accepted = 0;
    long skipped = 0;
    for (Entry entry = pairs.next(); entry != null; entry = pairs.next()) {
      if (entry.pair() != null) {
        String id = IdPrefixes.id(prefix, entry.id());
        Switchboard.Sent sent = switchboard.send(model, id, PairValues.of(entry.pair()), waits);
        inFlight.add(sent.durable());
        if (waits) {
          receipts.put(id, sent.receipt());
        }
        if (++accepted > IN_FLIGHT) {
          Switchboard.await(inFlight.remove());
        }
      } else if (entry.problem() != null && ++skipped <= MAX_PROBLEMS) {
        problems.add(entry.problem());
      }
    }
    inFlight.forEach(Switchboard::await);
    Map<String, Object> answer =
        new TreeMap<>(
            Map.of(
                "detected",
                pairs.summary(),
                "idPrefix",
                prefix,
                "accepted",
                accepted,
                "skipped",
                skipped,
                "problems",
                problems));
    if (waits) {
      answer.put(
          "alignments",
          receipts.entrySet().stream()
              .map(
                  sent ->
                      PairRoutes.result(sent.getKey(), Switchboard.await(sent.getValue()), false))
              .toList());
    }
    return answer;
  }

  private static PairReader open(String name, Path file, ReadOptions options) throws IOException {
    return PairReader.open(
        new TextInput(name, new FileInputStream(file.toFile()), null), options, warning -> {});
  }

  private static @Nullable String tag(Context context, String name) {
    String given = requireNonNullElse(context.queryParam(name), "");
    if (!given.isEmpty() && !Languages.isTag(Languages.normal(given))) {
      throw new Problem(400, name + " must be a language tag such as fr or pt-BR");
    }
    return given.isEmpty() ? null : Languages.normal(given);
  }

  private static List<String> columns(Context context) {
    List<String> chosen =
        Stream.of(requireNonNullElse(context.queryParam("columns"), "").split(","))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (!chosen.isEmpty() && chosen.size() != 2) {
      throw new Problem(400, "columns takes two, as in 2,3 or en,fr");
    }
    return chosen;
  }
}
