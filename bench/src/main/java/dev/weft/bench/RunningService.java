package dev.weft.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code weft serve} with default settings and a new data folder, on a free port. */
final class RunningService implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("ready.*?(127\\.0\\.0\\.1:\\d+)");

  private final Process process;
  private final String address;

  RunningService(Workbench bench) throws IOException {
    process =
        new ProcessBuilder(bench.weft("serve", "--data", bench.file("data"), "--kafka-port", 0))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Matcher ready = ADDRESS.matcher(requireNonNullElse(process.inputReader(UTF_8).readLine(), ""));
    if (!ready.find()) {
      process.destroy();
      throw new IOException("the service did not start");
    }
    address = ready.group(1);
  }

  String address() {
    return address;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
