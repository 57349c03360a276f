package ljf.shell;

import java.util.List;
import ljf.check.Strategy;

/** {@code ljf use}. */
final class UseCommand implements Command {
  private static final Option NAME =
      Option.positional("NAME", "1", "A strategy, a checker, or all for every checker.");

  @Override
  public String name() {
    return "use";
  }

  @Override
  public String summary() {
    return "Choose the strategy or the checker for the rest of this shell.";
  }

  @Override
  public List<Option> options() {
    return List.of(NAME);
  }

  @Override
  public void run(Job job) throws UsageException {
    String name = job.arguments().all(NAME).get(0);
    boolean checker =
        !StrategiesCommand.strategies(job).contains(name)
            && (name.equals(Checking.EVERY_CHECKER)
                || StrategiesCommand.checkers(job).contains(name));
    if (checker) {
      job.choices().checker = name;
    } else {
      job.choices().strategy =
          job.services().named(Strategy.class, Strategy::name, name, "strategy").name();
    }
    String kind = checker ? "checker" : "strategy";
    job.report().member(kind, name);
    job.report().line(kind + ": " + name + ", until this shell ends");
  }
}
