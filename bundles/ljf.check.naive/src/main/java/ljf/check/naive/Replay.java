package ljf.check.naive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ljf.core.Budget;
import ljf.core.Claim;
import ljf.core.Closure;
import ljf.core.Definitions;
import ljf.core.Goal;
import ljf.core.Polarity;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Proof.Step;
import ljf.core.Rejection;
import ljf.core.Rejection.Reason;
import ljf.core.Term;
import org.jspecify.annotations.Nullable;

/** Follows the steps of a proof. Checking one gives the hypotheses that it uses, by position. */
final class Replay {
  private record Theorem(List<Expr> hypotheses, Expr goal) {}

  private final Problem problem;
  private final Budget budget;
  private final Syntax syntax;
  private final Context gamma;
  private final Map<Integer, Theorem> theorems = new HashMap<>();
  private final Deque<Expr> unlearned = new ArrayDeque<>();
  private final List<Worlds> countermodels = new ArrayList<>();
  private @Nullable Closing closing;

  Replay(Problem problem, Polarity polarity, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    this.syntax = new Syntax(problem.terms(), budget);
    this.gamma =
        new Context(
            problem.clauses().stream().map(syntax::read).toList(),
            polarity,
            formula -> Question.isQuestion(formula) && closing().establishes(formula));
  }

  void check(Proof proof) throws Rejection {
    Set<Expr> asked = new HashSet<>();
    Set<Expr> concluded = new HashSet<>();
    proof.conclusions().forEach(step -> concluded.add(syntax.read(step.goal())));
    boolean hasModel =
        proof.closures().stream().anyMatch(Closure.Model.class::isInstance) && !isTheory(problem);
    for (Goal goal : problem.goals()) {
      Expr formula = syntax.read(goal.formula());
      asked.add(formula);
      boolean mayLack = hasModel || problem.claim() != Claim.SOME;
      require(mayLack || concluded.contains(formula), Reason.GOAL_NOT_CONCLUDED, formula);
    }
    root(proof);
    for (Step step : proof.conclusions()) {
      Expr goal = syntax.read(step.goal());
      require(asked.contains(goal), Reason.WRONG_GOAL, goal);
      prove(step, goal, proof.eigenvariables());
    }
    for (Goal goal : problem.goals()) {
      Expr formula = syntax.read(goal.formula());
      if (hasModel && !concluded.contains(formula)) {
        boolean holds = closing().hasAnswer(goal);
        require(holds || problem.claim() != Claim.SOME, Reason.GOAL_NOT_CONCLUDED, formula);
        require(!holds || problem.claim() != Claim.NONE, Reason.OTHER_ANSWER, formula);
      } else if (problem.claim() != Claim.SOME && isTheory(problem)) {
        require(
            !countermodels.stream().allMatch(each -> each.forces(formula)),
            Reason.OTHER_ANSWER,
            formula);
      } else if (problem.claim() != Claim.SOME) {
        List<Step> steps = problem.claim() == Claim.ALL ? proof.conclusions() : List.of();
        closing().requireNoOthers(goal, answers(goal, steps));
      }
    }
  }

  /** Whether a goal may follow from clauses that do not define its atoms. */
  private static boolean isTheory(Problem problem) {
    return problem.definitions() == Definitions.THEORY || !problem.view().releasing().isEmpty();
  }

  /** The cuts of the root, with the closure steps between them. */
  private void root(Proof proof) throws Rejection {
    Deque<Closure> steps = new ArrayDeque<>(proof.closures());
    for (int done = 0; done <= proof.cuts().size(); done++) {
      while (!steps.isEmpty() && steps.element().after() == done) {
        Closure step = steps.remove();
        if (step instanceof Closure.Countermodel countermodel) {
          countermodels.add(new Worlds(problem, countermodel.worlds(), syntax, budget));
        } else {
          closing().accept(step);
        }
      }
      if (done < proof.cuts().size()) {
        Proof.Cut cut = proof.cuts().get(done);
        multicuts(List.of(cut), proof.eigenvariables());
        cut.lemmas().forEach(lemma -> unlearned.add(syntax.read(lemma.goal())));
      }
    }
  }

  /** The rules for closed tables, which know each lemma of the root so far. */
  private Closing closing() {
    Closing rules = closing == null ? new Closing(problem, syntax, budget) : closing;
    closing = rules;
    while (!unlearned.isEmpty()) {
      rules.learn(unlearned.remove());
    }
    return rules;
  }

  /** The values that these checked conclusions give to the variables of a goal. */
  private List<Expr> answers(Goal goal, List<Step> conclusions) {
    List<Expr> tuples = new ArrayList<>();
    int count = goal.variables().size();
    for (Step step : conclusions) {
      Step last = step;
      while (last instanceof Proof.Cuts || last instanceof Proof.Share) {
        last = last instanceof Proof.Cuts cuts ? cuts.rest() : ((Proof.Share) last).step();
      }
      List<Term> values =
          last instanceof Proof.Decide decide && decide.decision().focus() == null
              ? decide.decision().witnesses()
              : List.of();
      if (step.goal() == goal.formula() && values.size() >= count) {
        tuples.add(syntax.tuple(values.stream().limit(count).map(syntax::read).toList()));
      }
    }
    return tuples;
  }

  private Set<Integer> prove(Step step, Expr goal, long scope) throws Rejection {
    budget.tick();
    require(syntax.read(step.goal()) == goal, Reason.WRONG_GOAL, syntax.read(step.goal()));
    if (step instanceof Proof.Decide decide) {
      return decide(decide, goal, scope);
    }
    if (step instanceof Proof.Cuts cuts) {
      int mark = gamma.mark();
      multicuts(cuts.cuts(), scope);
      Set<Integer> used = prove(cuts.rest(), goal, scope);
      gamma.reset(mark);
      return used;
    }
    if (step instanceof Proof.Share share) {
      Set<Integer> used = prove(share.step(), goal, scope);
      require(!theorems.containsKey(share.label()), Reason.BAD_LABEL, goal);
      List<Expr> hypotheses = used.stream().sorted().map(gamma.hypotheses::get).toList();
      theorems.put(share.label(), new Theorem(hypotheses, goal));
      return used;
    }
    return reuse((Proof.Reuse) step, goal, scope);
  }

  private Set<Integer> decide(Proof.Decide step, Expr goal, long scope) throws Rejection {
    Phases phases = new Phases(syntax, gamma, budget, goal, scope, step.decision());
    try {
      phases.decide();
    } catch (Rejection rejection) {
      throw rejection.at(step.goal(), gamma.hypotheses.stream().map(syntax::write).toList());
    }
    require(phases.open.size() == step.premises().size(), Reason.WRONG_PREMISES, goal);
    Set<Integer> used = phases.used;
    for (int i = 0; i < phases.open.size(); i++) {
      Phases.Open open = phases.open.get(i);
      int mark = gamma.mark();
      int outer = gamma.hypotheses.size();
      for (int j = open.stored().size() - 1; j >= 0; j--) {
        gamma.assume(open.stored().get(j));
      }
      Set<Integer> above = prove(step.premises().get(i), open.right(), open.scope());
      for (int discharged = outer; discharged < gamma.hypotheses.size(); discharged++) {
        above.remove(discharged);
      }
      gamma.reset(mark);
      used = used.size() < above.size() ? pour(used, above) : pour(above, used);
    }
    return used;
  }

  private static Set<Integer> pour(Set<Integer> smaller, Set<Integer> larger) {
    larger.addAll(smaller);
    return larger;
  }

  private void multicuts(List<Proof.Cut> cuts, long scope) throws Rejection {
    for (Proof.Cut cut : cuts) {
      List<Step> lemmas = cut.lemmas();
      for (Step lemma : lemmas) {
        Expr atom = syntax.read(lemma.goal());
        require(atom.isAtom() && atom.isTermWithin(scope), Reason.BAD_LEMMA, atom);
      }
      List<Set<Integer>> needs = new ArrayList<>();
      for (Step lemma : lemmas) {
        needs.add(prove(lemma, syntax.read(lemma.goal()), scope));
      }
      for (int i = 0; i < lemmas.size(); i++) {
        gamma.table(syntax.read(lemmas.get(i).goal()), needs.get(i));
      }
    }
  }

  private Set<Integer> reuse(Proof.Reuse step, Expr goal, long scope) throws Rejection {
    Theorem theorem = theorems.get(step.label());
    if (theorem == null) {
      throw new Rejection(Reason.BAD_LABEL, step.goal());
    }
    Map<Expr, Expr> renaming = new HashMap<>();
    for (Map.Entry<Term, Term> pair : step.renaming().entrySet()) {
      Expr value = syntax.read(pair.getValue());
      require(value.isTermWithin(scope), Reason.BAD_WITNESS, value);
      renaming.put(syntax.read(pair.getKey()), value);
    }
    Expr proved = syntax.rename(theorem.goal(), renaming);
    require(proved == goal, Reason.WRONG_GOAL, proved);
    Set<Integer> used = new HashSet<>();
    for (Expr hypothesis : theorem.hypotheses()) {
      Expr needed = syntax.rename(hypothesis, renaming);
      require(gamma.useAssumed(needed, used), Reason.MISSING_HYPOTHESIS, needed);
    }
    return used;
  }

  private void require(boolean condition, Reason reason, Expr offender) throws Rejection {
    if (!condition) {
      throw new Rejection(reason, syntax.write(offender));
    }
  }
}
