package ljf.shell;

import java.util.List;
import java.util.stream.Collectors;
import ljf.check.Checker;
import ljf.check.Strategy;
import org.jspecify.annotations.Nullable;

/** {@code ljf strategies}. */
final class StrategiesCommand implements Command {
  @Override
  public String name() {
    return "strategies";
  }

  @Override
  public String summary() {
    return "List the completion strategies and the checkers that are running.";
  }

  @Override
  public List<Option> options() {
    return List.of();
  }

  @Override
  public void run(Job job) {
    List<String> strategies = strategies(job);
    String chosen = job.choices().strategy;
    boolean byRank = !strategies.isEmpty() && (chosen == null || !strategies.contains(chosen));
    list(job, "strategies", strategies, byRank ? strategies.get(0) : chosen);
    list(job, "checkers", checkers(job), job.choices().checker);
  }

  static List<String> strategies(Job job) {
    return job.services().all(Strategy.class).stream().map(Strategy::name).toList();
  }

  static List<String> checkers(Job job) {
    return job.services().all(Checker.class).stream().map(Checker::name).toList();
  }

  private static void list(Job job, String kind, List<String> names, @Nullable String inUse) {
    String text =
        names.stream()
            .map(name -> name.equals(inUse) ? name + " (in use)" : name)
            .collect(Collectors.joining(", "));
    job.report().member(kind, names);
    job.report().line(kind + ": " + (names.isEmpty() ? "none" : text));
  }
}
