package ljf.check.impl;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import ljf.core.Budget;
import ljf.core.Rejection;
import ljf.core.Undecided;
import org.jspecify.annotations.Nullable;

/**
 * Runs the code of one strategy or checker on a daemon thread, while the caller watches the budget.
 * Whatever that code does, the caller gets a value, a {@link Rejection} or {@link Undecided}.
 */
final class Guard {
  private static final long POLL_MILLIS = 20;

  /** Work that must keep to the budget that it is given, but may not. */
  interface Job<T> {
    @Nullable T run(Budget budget) throws Rejection;
  }

  private final String role;
  private final Supplier<String> naming;

  /** The name of the class, until the plug-in has told its own. */
  private volatile String name;

  Guard(String role, Object plugIn, Supplier<String> naming) {
    this.role = role;
    this.naming = naming;
    this.name = plugIn.getClass().getName();
  }

  String name() {
    return name;
  }

  <T> T run(Job<T> job, Budget budget) throws Rejection {
    Budget own = budget.fork();
    FutureTask<@Nullable T> task =
        new FutureTask<>(
            () -> {
              name = String.valueOf(naming.get());
              return job.run(own);
            });
    Thread thread = new Thread(task, "ljf " + role);
    thread.setDaemon(true);
    thread.start();
    try {
      T result = await(task, budget);
      if (result == null) {
        throw undecided("returned nothing");
      }
      return result;
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Rejection rejection) {
        throw rejection;
      }
      throw undecided(describe(failure.getCause()));
    } finally {
      own.cancel();
      task.cancel(true);
    }
  }

  private <T> @Nullable T await(FutureTask<@Nullable T> task, Budget budget)
      throws ExecutionException {
    try {
      while (true) {
        try {
          return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          budget.poll();
        }
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw undecided("stopped: cancelled");
    } catch (Undecided spent) {
      throw undecided(describe(spent));
    }
  }

  private static String describe(@Nullable Throwable cause) {
    if (cause instanceof Undecided) {
      return "stopped: " + cause.getMessage();
    }
    if (cause instanceof StackOverflowError) {
      return "overflowed its stack";
    }
    return cause instanceof OutOfMemoryError ? "ran out of memory" : "failed: " + cause;
  }

  private Undecided undecided(String what) {
    return new Undecided("the " + role + " " + name + " " + what);
  }
}
