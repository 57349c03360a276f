package ljf.prove.fol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import ljf.core.Budget;
import ljf.core.Goal;
import ljf.core.Problem;
import ljf.core.Term;
import ljf.core.Undecided;
import ljf.prove.LargeStack;
import ljf.prove.Prover;
import ljf.tabling.Derivation;
import org.osgi.service.component.annotations.Component;

/** A fair search for all of first-order intuitionistic logic. */
@Component(property = "name=fol")
public final class InverseProver implements Prover {
  private final List<Heuristic> heuristics;

  /** The prover with its whole portfolio of heuristics. */
  public InverseProver() {
    this(Heuristic.PORTFOLIO);
  }

  InverseProver(List<Heuristic> heuristics) {
    this.heuristics = heuristics;
  }

  @Override
  public String name() {
    return "fol";
  }

  @Override
  public int fitness(Problem problem) {
    return isFirstOrder(problem) ? 10 : 0;
  }

  @Override
  public List<Derivation> prove(Problem problem, boolean all, Budget budget) {
    if (!isFirstOrder(problem)) {
      throw new Undecided("the prover fol takes no built-ins and no λ-terms");
    }
    if (all && problem.goals().stream().anyMatch(goal -> !goal.variables().isEmpty())) {
      throw new Undecided("the prover fol finds one answer, not all; leave out --all");
    }
    return LargeStack.call(() -> derive(problem, budget));
  }

  private List<Derivation> derive(Problem problem, Budget budget) {
    List<Derivation> derivations = new ArrayList<>();
    for (Goal goal : problem.goals()) {
      Schedule schedule = new Schedule(heuristics, symbols(goal.formula()), budget);
      Derivation derivation =
          new Inversion(schedule, budget).derive(problem.clauses(), goal.formula());
      if (derivation == null) {
        continue;
      }
      if (!goal.variables().isEmpty() && derivation.decision().focus() != null) {
        throw new Undecided(
            "the goal is provable, but the proof found gives its variables no single value;"
                + " quantify them in the goal");
      }
      derivations.add(derivation);
    }
    return derivations;
  }

  private static boolean isFirstOrder(Problem problem) {
    List<Term> formulas = new ArrayList<>(problem.clauses());
    problem.goals().forEach(goal -> formulas.add(goal.formula()));
    return allParts(
        formulas,
        part ->
            switch (part.kind()) {
              case LAMBDA, BUILTIN -> false;
              case APPLY -> part.isAtom();
              default -> true;
            });
  }

  /** The constants of a goal. */
  private static Set<Term> symbols(Term goal) {
    Set<Term> symbols = new HashSet<>();
    allParts(List.of(goal), part -> part.partCount() > 0 || symbols.add(part));
    return symbols;
  }

  /** Tests each distinct part once, and stops at the first that fails. */
  private static boolean allParts(List<Term> roots, Predicate<Term> test) {
    Deque<Term> todo = new ArrayDeque<>(roots);
    BitSet seen = new BitSet();
    while (!todo.isEmpty()) {
      Term term = todo.pop();
      if (!seen.get(term.id())) {
        seen.set(term.id());
        if (!test.test(term)) {
          return false;
        }
        for (int i = 0; i < term.partCount(); i++) {
          todo.push(term.part(i));
        }
      }
    }
    return true;
  }
}
