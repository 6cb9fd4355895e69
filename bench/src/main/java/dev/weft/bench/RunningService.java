package dev.weft.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code weft serve} with a new data folder, on a free port. */
final class RunningService implements AutoCloseable {
  private static final Pattern ADDRESS =
      Pattern.compile("ready.*?(127\\.0\\.0\\.1:\\d+).*page at (.*)");
  private static final Pattern HEAP_USED = Pattern.compile("used (\\d+)K");

  private final Workbench bench;
  private final Process process;
  private final String address;
  private final String url;

  RunningService(Workbench bench) throws IOException {
    this.bench = bench;
    process =
        new ProcessBuilder(
                bench.weft(
                    "serve", "--data", bench.file("data"), "--kafka-port", 0, "--http-port", 0))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Matcher ready = ADDRESS.matcher(requireNonNullElse(process.inputReader(UTF_8).readLine(), ""));
    if (!ready.find()) {
      process.destroy();
      throw new IOException("the service did not start");
    }
    address = ready.group(1);
    url = ready.group(2);
  }

  String url() {
    return url;
  }

  String address() {
    return address;
  }

  /** Calls a command on this service, and returns the file of its output. */
  Path call(Object... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(bench.weft(arguments));
    command.addAll(List.of("--bootstrap-server", address));
    Timing.of(command, bench.file("output"));
    return bench.file("output");
  }

  /** The heap in use after a full collection. */
  long liveHeapBytes() throws IOException, InterruptedException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Path report = bench.file("heap");
    for (String request : List.of("GC.run", "GC.heap_info")) {
      Timing.of(List.of(jcmd, Long.toString(process.pid()), request), report);
    }
    return Files.readAllLines(report).stream()
        .filter(line -> line.contains("total"))
        .flatMap(line -> HEAP_USED.matcher(line).results())
        .mapToLong(used -> 1024 * Long.parseLong(used.group(1)))
        .sum();
  }

  /** The size of a folder in the data folder. */
  long diskBytes(String folder) throws IOException {
    return sizeOf(bench.file("data").resolve(folder).toFile());
  }

  // A file that a compaction deletes meanwhile has length 0 here, where Files.walk would throw.
  private static long sizeOf(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.length()
        : Stream.of(children).mapToLong(RunningService::sizeOf).sum();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
