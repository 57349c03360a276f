package ljf.core;

import static ljf.core.Bipole.require;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ljf.core.Proof.Cut;
import ljf.core.Proof.Cuts;
import ljf.core.Proof.Decide;
import ljf.core.Proof.Reuse;
import ljf.core.Proof.Share;
import ljf.core.Proof.Step;
import ljf.core.Rejection.Reason;
import ljf.core.model.Rows;
import ljf.core.view.Closable;

/**
 * Replays a proof: the rules of {@link Bipole}, the multicut, and the reuse of a finished proof. It
 * does no search, and it alone makes a {@link Proved}.
 *
 * <p>The invariant: when a step is finished, its goal follows intuitionistically from the program
 * and the hypotheses in its support (see {@link Gamma}). The steps that wait are on a stack of
 * tasks, so a task that is pushed first runs last.
 */
public final class Kernel {
  private interface Task {
    void run() throws Rejection;
  }

  /** A finished proof of {@code goal} from the program and {@code hypotheses}. */
  private record Finished(Term goal, List<Term> hypotheses) {}

  private final Terms terms;
  private final Budget budget;
  private final Gamma gamma;
  private final Deque<Task> tasks = new ArrayDeque<>();
  private final Map<Integer, Finished> shared = new HashMap<>();

  private Kernel(Problem problem, Polarity polarity, Budget budget) {
    this.terms = problem.terms();
    this.budget = budget;
    this.gamma = new Gamma(problem, polarity, budget);
  }

  /**
   * Checks that {@code proof} shows the claim for every goal of {@code problem}, and concludes
   * nothing else.
   *
   * @throws Rejection at the first rule that does not apply
   * @throws Undecided at a limit of the budget
   */
  public static Proved check(Problem problem, Proof proof, Budget budget) throws Rejection {
    Set<Term> goals = new HashSet<>();
    problem.goals().forEach(goal -> goals.add(goal.formula()));
    Set<Term> concluded = new HashSet<>();
    proof.conclusions().forEach(conclusion -> concluded.add(conclusion.goal()));
    List<Goal> open =
        problem.goals().stream().filter(goal -> !concluded.contains(goal.formula())).toList();
    boolean modelled = Closure.hasModel(proof.closures()) && Closable.closesGoals(problem);
    if (problem.claim() == Claim.SOME && !modelled && !open.isEmpty()) {
      throw new Rejection(Reason.GOAL_NOT_CONCLUDED, open.get(0).formula());
    }
    Kernel kernel = new Kernel(problem, proof.polarity(), budget);
    int scope = proof.eigenvariables();
    kernel.root(proof);
    for (Step conclusion : proof.conclusions()) {
      require(goals.contains(conclusion.goal()), Reason.WRONG_GOAL, conclusion.goal());
      kernel.finish(() -> kernel.prove(conclusion, conclusion.goal(), scope, new BitSet()));
    }
    Map<Goal, Rows> found = kernel.lookUp(modelled ? open : List.of(), problem.claim());
    if (problem.claim() != Claim.SOME) {
      List<Goal> others =
          problem.goals().stream().filter(goal -> !found.containsKey(goal)).toList();
      boolean some = problem.claim() == Claim.ALL;
      kernel.exclude(others, some ? new Proved(problem, proof, Map.of()).answers() : List.of());
    }
    return new Proved(problem, proof, found);
  }

  /** The answers that the model has for these goals, which are all that they have. */
  private Map<Goal, Rows> lookUp(List<Goal> goals, Claim claim) throws Rejection {
    Map<Goal, Rows> found = new HashMap<>();
    for (Goal goal : goals) {
      Rows rows = gamma.closures().models().answers(goal);
      require(claim != Claim.SOME || rows.size() > 0, Reason.GOAL_NOT_CONCLUDED, goal.formula());
      require(claim != Claim.NONE || rows.size() == 0, Reason.OTHER_ANSWER, goal.formula());
      found.put(goal, rows);
    }
    return found;
  }

  /** The cuts of the root, with each closure step in its place among them. */
  private void root(Proof proof) throws Rejection {
    int done = 0;
    for (Closure step : proof.closures()) {
      List<Cut> cuts = proof.cuts().subList(done, step.after());
      finish(() -> cut(cuts, 0, proof.eigenvariables()));
      gamma.closures().accept(step);
      done = step.after();
    }
    int first = done;
    finish(() -> cut(proof.cuts(), first, proof.eigenvariables()));
  }

  /** Checks that no goal has an answer beyond these. */
  private void exclude(List<Goal> goals, List<Proved.Answer> answers) throws Rejection {
    Map<Goal, List<List<Term>>> values = new HashMap<>();
    for (Proved.Answer answer : answers) {
      if (answer.values().size() == answer.goal().variables().size()) {
        values.computeIfAbsent(answer.goal(), goal -> new ArrayList<>()).add(answer.values());
      }
    }
    for (Goal goal : goals) {
      gamma.closures().requireNoOthers(goal, values.getOrDefault(goal, List.of()));
    }
  }

  private void finish(Task first) throws Rejection {
    tasks.push(first);
    while (!tasks.isEmpty()) {
      budget.tick();
      tasks.pop().run();
    }
  }

  /** Starts on {@code [Γ] ⟶ [goal]}. What the step rests on ends up in {@code support}. */
  private void prove(Step step, Term goal, int scope, BitSet support) throws Rejection {
    try {
      require(step.goal() == goal, Reason.WRONG_GOAL, step.goal());
      if (step instanceof Decide decide) {
        decide(decide, scope, support);
      } else if (step instanceof Cuts cuts) {
        int mark = gamma.enter();
        tasks.push(() -> gamma.leave(mark));
        tasks.push(() -> prove(cuts.rest(), goal, scope, support));
        tasks.push(() -> cut(cuts.cuts(), 0, scope));
      } else if (step instanceof Share share) {
        tasks.push(() -> share(share, support));
        tasks.push(() -> prove(share.step(), goal, scope, support));
      } else {
        reuse((Reuse) step, scope, support);
      }
    } catch (Rejection rejection) {
      throw rejection.at(goal, gamma.hypotheses());
    }
  }

  private void decide(Decide step, int scope, BitSet support) throws Rejection {
    Decision decision = step.decision();
    List<Border> borders =
        Bipole.run(step.goal(), decision, gamma.recording(support), scope, budget);
    require(borders.size() == step.premises().size(), Reason.WRONG_PREMISES, step.goal());
    for (int i = borders.size() - 1; i >= 0; i--) {
      Border border = borders.get(i);
      Step premise = step.premises().get(i);
      tasks.push(() -> branch(border, premise, border.scope(decision, scope), support));
    }
  }

  /** Proves one border. Its hypotheses and lemmas end with it, and leave the support. */
  private void branch(Border border, Step premise, int scope, BitSet support) throws Rejection {
    int outer = gamma.hypotheses().size();
    int mark = gamma.enter();
    border.assumed().forEach(gamma::assume);
    BitSet inner = new BitSet();
    tasks.push(
        () -> {
          support.or(inner.get(0, outer));
          gamma.leave(mark);
        });
    prove(premise, border.goal(), scope, inner);
  }

  /** mc, for each cut from {@code first} on. An atom joins Γ and 𝒫 only once it is proved. */
  private void cut(List<Cut> cuts, int first, int scope) throws Rejection {
    for (int index = first; index < cuts.size(); index++) {
      Cut cut = cuts.get(index);
      if (!(cut instanceof Decide lemma && lemma.premises().isEmpty())) {
        int next = index + 1;
        tasks.push(() -> cut(cuts, next, scope));
        multicut(cut.lemmas(), scope);
        return;
      }
      // It leaves no task behind, so it is finished at once. Most lemmas are like this.
      budget.tick();
      BitSet support = new BitSet(0);
      lemma(lemma, scope, support);
      gamma.table(lemma.goal(), support);
    }
  }

  private void multicut(List<Step> lemmas, int scope) {
    List<BitSet> supports = lemmas.stream().map(lemma -> new BitSet(0)).toList();
    tasks.push(
        () -> {
          for (int i = 0; i < lemmas.size(); i++) {
            gamma.table(lemmas.get(i).goal(), supports.get(i));
          }
        });
    for (int i = lemmas.size() - 1; i >= 0; i--) {
      Step lemma = lemmas.get(i);
      BitSet support = supports.get(i);
      tasks.push(() -> lemma(lemma, scope, support));
    }
  }

  private void lemma(Step lemma, int scope, BitSet support) throws Rejection {
    Term atom = lemma.goal();
    require(atom.isAtom() && Bipole.isInScope(atom, terms, scope), Reason.BAD_LEMMA, atom);
    prove(lemma, atom, scope, support);
  }

  /** Records a proof once it is finished, so that nothing inside it can cite it. */
  private void share(Share step, BitSet support) throws Rejection {
    List<Term> hypotheses = support.stream().mapToObj(gamma.hypotheses()::get).toList();
    Finished earlier = shared.put(step.label(), new Finished(step.goal(), hypotheses));
    require(earlier == null, Reason.BAD_LABEL, step.goal());
  }

  /** Weakening and substitution, both admissible in LJF^t. */
  private void reuse(Reuse step, int scope, BitSet support) throws Rejection {
    Finished finished = shared.get(step.label());
    if (finished == null) {
      throw new Rejection(Reason.BAD_LABEL, step.goal());
    }
    for (Term value : step.renaming().values()) {
      require(Bipole.isInScope(value, terms, scope), Reason.BAD_WITNESS, value);
    }
    Term proved = finished.goal().rename(step.renaming());
    require(proved == step.goal(), Reason.WRONG_GOAL, proved);
    for (Term hypothesis : finished.hypotheses()) {
      budget.tick();
      Term needed = hypothesis.rename(step.renaming());
      require(gamma.useHypothesis(needed, support), Reason.MISSING_HYPOTHESIS, needed);
    }
  }
}
