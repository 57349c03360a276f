package ljf.shell;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import ljf.core.Goal;
import ljf.core.Proved;
import ljf.core.Term;
import ljf.io.Program;

/** Reports the values that the kernel has seen proved, in the program's syntax. */
final class Answers {
  private Answers() {}

  /** One goal gives a line of values for each answer. Several give each instance of a goal. */
  static void report(Job job, Program program, Proved proved) {
    boolean several = program.goalsAreOutputs() || proved.problem().goals().size() > 1;
    boolean json = job.arguments().has(Job.JSON);
    List<Map<String, String>> answers = new ArrayList<>();
    List<String> instances = new ArrayList<>();
    for (Proved.Answer answer : new LinkedHashSet<>(proved.answers())) {
      job.budget().tick();
      Map<String, String> values = new LinkedHashMap<>();
      for (int i = 0; i < answer.values().size(); i++) {
        values.put(answer.goal().variables().get(i), program.print(answer.values().get(i)));
      }
      if (json) {
        answers.add(values);
        if (several) {
          instances.add(instance(program, answer));
        }
      } else if (program.goalsAreOutputs() || !values.isEmpty()) {
        job.report().line(several ? instance(program, answer) : text(values));
      }
    }
    job.report().member("answers", answers);
    if (several) {
      job.report().member("instances", instances);
      job.report().line(Report.count(proved.problem().goals().size(), "goal"));
    }
  }

  /** A goal as a message names it. */
  static String describe(Program program, Goal goal) {
    return instance(program, new Proved.Answer(goal, List.of()));
  }

  private static String instance(Program program, Proved.Answer answer) {
    Term body = answer.goal().formula();
    for (int i = 0; i < answer.values().size(); i++) {
      body = body.body();
    }
    Term instance = body.instantiate(answer.values());
    return instance.isAtom() ? program.print(instance) : instance.toString();
  }

  private static String text(Map<String, String> values) {
    return values.entrySet().stream()
        .map(value -> value.getKey() + " = " + value.getValue())
        .collect(Collectors.joining(", "));
  }
}
