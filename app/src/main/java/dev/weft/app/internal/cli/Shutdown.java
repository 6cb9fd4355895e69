package dev.weft.app.internal.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Lets a command that runs until SIGTERM or Ctrl-C clean up, and choose its exit status. */
public final class Shutdown {
  private static final Duration LONGEST_CLEAN_UP = Duration.ofMinutes(1);

  private final CompletableFuture<Void> requested = new CompletableFuture<>();
  private final AtomicBoolean ending = new AtomicBoolean();

  /** From now on a signal completes the returned future, and the process waits for the command. */
  public CompletableFuture<Void> onSignal() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::holdProcess, "weft-shutdown"));
    return requested;
  }

  /** For a JVM that goes on after the command has ended: its own end is then not held up. */
  public void release() {
    ending.set(true);
  }

  public void exit(int status) {
    if (ending.getAndSet(true)) {
      // Once a signal has begun the JVM's shutdown, only a halt can set the status.
      Runtime.getRuntime().halt(status);
    }
    System.exit(status);
  }

  private void holdProcess() {
    if (ending.getAndSet(true)) {
      return;
    }
    requested.complete(null);
    try {
      Thread.sleep(LONGEST_CLEAN_UP.toMillis());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
