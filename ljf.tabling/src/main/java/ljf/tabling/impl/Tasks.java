package ljf.tabling.impl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import ljf.core.Budget;
import ljf.core.Rejection;

/** Recursion on the heap: a stack of tasks to run, and a stack of their results. */
final class Tasks<R> {
  interface Task {
    void run() throws Rejection;
  }

  private final Deque<Task> waiting = new ArrayDeque<>();
  private final List<R> results = new ArrayList<>();

  /** Has these tasks run in order, before any that was already waiting. */
  void next(List<Task> tasks) {
    for (int i = tasks.size() - 1; i >= 0; i--) {
      waiting.push(tasks.get(i));
    }
  }

  void give(R result) {
    results.add(result);
  }

  /** Removes the last {@code count} results, oldest first. */
  List<R> take(int count) {
    List<R> last = results.subList(results.size() - count, results.size());
    List<R> taken = List.copyOf(last);
    last.clear();
    return taken;
  }

  /** Runs all that waits, and returns the results that are left. */
  List<R> finish(Budget budget) throws Rejection {
    while (!waiting.isEmpty()) {
      budget.tick();
      waiting.pop().run();
    }
    return take(results.size());
  }
}
