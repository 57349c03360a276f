package ljf.prove.internal;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import ljf.core.Undecided;

/** Runs a search that recurses. Only the part of the stack that it uses takes memory. */
public final class LargeStack {
  private static final long BYTES = 1L << 30;

  private LargeStack() {}

  /**
   * Runs {@code search} on a thread of its own, which is interrupted if this one is.
   *
   * @throws Undecided if even that stack is too small, and whatever the search throws
   */
  public static <T> T call(Supplier<T> search) {
    FutureTask<T> task = new FutureTask<>(search::get);
    Thread thread = new Thread(null, task, "ljf-search", BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new Undecided("cancelled");
    } catch (ExecutionException failed) {
      Throwable cause = failed.getCause();
      if (cause instanceof StackOverflowError) {
        throw new Undecided("the search is too deep");
      } else if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException thrown ? thrown : new IllegalStateException(cause);
    }
  }
}
