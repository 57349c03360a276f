package ljf.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ljf.core.Claim;
import ljf.core.Closure;
import ljf.core.Goal;
import ljf.core.Problem;
import ljf.core.Proved;
import ljf.core.Rejection;
import ljf.core.Term;
import ljf.core.Undecided;
import ljf.io.Program;
import ljf.prove.Outcome;
import ljf.prove.Portfolio;
import ljf.prove.Prover;
import ljf.tabling.Derivation;
import ljf.tabling.Stage;
import ljf.tabling.Tabling;
import ljf.tabling.internal.Queries;
import ljf.tmcd.Tmcd;
import org.jspecify.annotations.Nullable;

/** Derivations, the closure steps that they and the claim rest on, and the problem they are for. */
record Derived(Problem problem, List<Stage> stages, List<Derivation> conclusions) {
  // A collection takes time by the number of terms, and frees memory by the number of rows.
  private static final long MANY_ROWS = 1 << 20;
  private static final long ROWS_PER_TERM = 4;

  /** What a checked proof shows. */
  static Derived of(Job job, Proved proved) throws UsageException, Rejection {
    Tabling tabling = job.services().one(Tabling.class);
    return new Derived(
        proved.problem(),
        tabling.stages(proved, job.budget()),
        tabling.derivations(proved, job.budget()));
  }

  /** What a prover finds, unless it is stuck. */
  static Derived search(Job job, Program program, Problem problem, boolean all)
      throws UsageException {
    job.progress().doing("proving");
    Outcome outcome = Portfolio.attempt(ProveCommand.provers(job), problem, all, job.budget());
    if (outcome.status() == Outcome.Status.STUCK) {
      int clause = outcome.culprit().map(problem.clauses()::indexOf).orElse(-1);
      throw new Undecided((clause < 0 ? "" : program.place(clause) + ": ") + outcome.reason());
    }
    Derived found = new Derived(problem, outcome.stages(), outcome.conclusions());
    if (found.rows() >= Math.max(MANY_ROWS, ROWS_PER_TERM * problem.terms().size())) {
      System.gc(); // The check then reuses the memory of the prover's indexes.
    }
    return found;
  }

  /** The number of rows in its models. */
  private long rows() {
    return stages.stream()
        .flatMap(
            stage ->
                stage.closure() instanceof Closure.Model model
                    ? model.relations().stream()
                    : Stream.empty())
        .mapToLong(relation -> relation.rows().size())
        .sum();
  }

  /** The checked countermodel of a goal of a theory, or null if none is found in time. */
  static @Nullable Tmcd countermodel(Job job, Problem problem, Goal goal)
      throws UsageException, Rejection {
    job.progress().doing("looking for a countermodel");
    Problem denial = problem.withGoals(List.of(goal)).withClaim(Claim.NONE);
    try {
      Closure model =
          Portfolio.countermodel(job.services().all(Prover.class), denial, goal, job.budget())
              .orElse(null);
      Tmcd certificate =
          model == null ? null : new Tmcd(List.of(), List.of(), 1, 0, List.of(model));
      if (certificate != null) {
        Checking.check(job, denial, certificate);
      }
      return certificate;
    } catch (Undecided limit) {
      if (Thread.currentThread().isInterrupted()) {
        throw limit;
      }
      return null;
    }
  }

  /** Whether the answers are in a model, rather than among the conclusions. */
  boolean hasModel() {
    return Closure.hasModel(stages.stream().map(Stage::closure).toList());
  }

  /** The same, for another problem. */
  Derived as(Problem other) {
    return new Derived(other, stages, conclusions);
  }

  /**
   * Only that the conclusions hold: with no goal that lacks one, and with no closure step unless
   * they use a negation or an aggregate.
   */
  Derived positive() {
    List<Goal> goals = new ArrayList<>(problem.goals());
    goals.removeAll(new HashSet<>(Programs.unconcluded(problem, conclusions)));
    boolean closed = !stages.isEmpty() && !Queries.of(conclusions).isEmpty();
    return new Derived(
        problem.withGoals(goals).withClaim(Claim.SOME), closed ? stages : List.of(), conclusions);
  }

  /** With at most so many conclusions for each goal. */
  Derived first(int answers) {
    Map<Term, Integer> counts = new HashMap<>();
    return new Derived(
        problem,
        stages,
        conclusions.stream()
            .filter(each -> counts.merge(each.goal(), 1, Integer::sum) <= answers)
            .toList());
  }

  /** Checks its certificate, for this claim. */
  Proved check(Job job, Claim claim) throws UsageException, Rejection {
    return Checking.check(job, problem.withClaim(claim), Certificates.extract(job, this));
  }
}
