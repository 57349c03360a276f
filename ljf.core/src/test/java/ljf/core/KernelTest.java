package ljf.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ljf.core.Proof.Cut;
import ljf.core.Proof.Cuts;
import ljf.core.Proof.Decide;
import ljf.core.Proof.Reuse;
import ljf.core.Proof.Share;
import ljf.core.Proof.Step;
import ljf.core.impl.KernelCalculus;
import org.junit.jupiter.api.Test;

/**
 * What the kernel gives beyond its verdict. The tables of cases for its rules are in {@code
 * ljf.soundness}, where they are read as proof files and put to both checkers.
 */
class KernelTest {
  private static final Bipole.Context ANYTHING =
      new Bipole.Context() {
        @Override
        public boolean isPositive(Term atom) {
          return false;
        }

        @Override
        public boolean use(Term formula) {
          return true;
        }
      };

  private final Terms terms = new Terms();
  private final Term a = terms.constant("a");
  private final Term b = terms.constant("b");
  private final Step fact = byItself(a);
  private Budget budget = Budget.standard();

  private Proved check(List<Term> program, Goal goal, List<Cut> cuts, Step... conclusions)
      throws Rejection {
    Problem problem = new Problem(terms, program, List.of(goal));
    Proof proof = new Proof(Polarity.NEGATIVE, cuts, List.of(conclusions));
    Proved proved = new KernelCalculus().check(problem, proof, budget);
    assertSame(problem, proved.problem());
    assertSame(proof, proved.proof());
    return proved;
  }

  private static Step byItself(Term atom) {
    return new Decide(atom, Decision.left(atom, List.of()), List.of());
  }

  private static Step right(Term goal, List<Term> witnesses, Step... premises) {
    return new Decide(goal, new Decision(null, witnesses, List.of(), 0), List.of(premises));
  }

  private List<Border> borders(Term goal, Decision decision) throws Rejection {
    return Bipole.run(goal, decision, ANYTHING, 0, budget);
  }

  @Test
  void anAnswerIsTheWitnessesThatAConclusionChoosesOutright() throws Rejection {
    Term formula = terms.exists(terms.exists(terms.truth()));
    Term absurd = terms.forall(terms.falsity());
    Proved proved =
        check(
            List.of(absurd),
            new Goal(formula, List.of("X")),
            List.of(),
            right(formula, List.of(a, b)),
            new Cuts(formula, List.of(), new Share(formula, 1, right(formula, List.of(b, a)))),
            new Reuse(formula, 1, Map.of()),
            new Decide(formula, Decision.left(absurd, List.of(a)), List.of()));
    assertEquals(
        List.of(List.of(a), List.of(b), List.of(), List.of()),
        proved.answers().stream().map(Proved.Answer::values).toList());
  }

  private Rejection rejectionUnder(int hypotheses) {
    Term formula = a;
    for (int i = hypotheses; i > 0; i--) {
      formula = terms.implies(terms.constant("h" + i), formula);
    }
    Goal goal = new Goal(terms.andPos(terms.truth(), formula));
    return assertThrows(
        Rejection.class,
        () -> check(List.of(), goal, List.of(), right(goal.formula(), List.of(), fact)));
  }

  @Test
  void aRejectionNamesTheGoalItsContextAndTheOffender() {
    Rejection rejection = rejectionUnder(2);
    assertEquals(
        "cannot prove a from the program and h1 and h2: a is not in the program or in scope",
        rejection.getMessage());
    assertEquals(List.of(a, a), List.of(rejection.offender(), rejection.obligation()));
    assertEquals(List.of(terms.constant("h1"), terms.constant("h2")), rejection.hypotheses());
    assertEquals(
        "cannot prove a from the program, 2 earlier hypotheses and h3 and h4 and h5 and h6 and h7"
            + " and h8 and h9 and h10: a is not in the program or in scope",
        rejectionUnder(10).getMessage());
    Rejection bare = new Rejection(Rejection.Reason.NOT_TRUE, a).by(b);
    assertEquals("a is not true (the nearest clause is b)", bare.getMessage());
    assertNull(bare.obligation());
  }

  @Test
  void theContextOfARejectionHasNoHypothesisOfAFinishedBranch() {
    Goal goal = new Goal(terms.andPos(terms.implies(a, a), terms.implies(b, a)));
    Step step = right(goal.formula(), List.of(), fact, fact);
    assertEquals(
        List.of(b),
        assertThrows(Rejection.class, () -> check(List.of(), goal, List.of(), step)).hypotheses());
  }

  @Test
  void theHypothesesOfReusesCountAsWork() {
    Term all = terms.truth();
    List<Step> uses = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      Term hypothesis = terms.constant("h" + i);
      all = terms.andPos(hypothesis, all);
      uses.add(0, new Decide(hypothesis, Decision.left(hypothesis, List.of()), List.of()));
    }
    Term rule = terms.implies(all, a);
    List<Cut> cuts = new ArrayList<>(Collections.nCopies(40, new Reuse(a, 1, Map.of())));
    cuts.add(0, new Share(a, 1, new Decide(a, Decision.left(rule, List.of()), uses)));
    Goal goal = new Goal(terms.implies(all, a));
    Step step = right(goal.formula(), List.of(), new Cuts(a, cuts, right(a, List.of())));
    budget.cancel();
    assertThrows(Undecided.class, () -> check(List.of(rule), goal, List.of(), step));
  }

  @Test
  void aRejectionForTooManyChoicesNamesTheFocus() {
    Term clause = terms.implies(terms.truth(), a);
    assertSame(
        clause,
        assertThrows(Rejection.class, () -> borders(a, Decision.left(clause, List.of(b))))
            .offender());
    Decision tooMany = new Decision(null, List.of(b), List.of(), 0);
    assertSame(
        terms.truth(),
        assertThrows(Rejection.class, () -> borders(terms.truth(), tooMany)).offender());
  }

  @Test
  void bordersComeFromLeftToRightWithWhatTheyAdd() throws Rejection {
    Term end = terms.or(terms.andPos(b, a), terms.exists(terms.truth()));
    Term premises = terms.andPos(b, terms.andNeg(either(), b));
    Decision decision = new Decision(terms.implies(premises, end), List.of(), List.of(), 3);
    List<Border> borders = borders(a, decision);
    assertEquals(
        List.of(
            new Border(0, List.of(), b, null),
            new Border(0, List.of(), either(), null),
            new Border(0, List.of(), b, null),
            new Border(0, List.of(b, a), a, end),
            new Border(1, List.of(), a, end)),
        borders);
    assertEquals(
        List.of(true, false, true, false, false), borders.stream().map(Border::isPlain).toList());
    assertEquals(
        List.of(2, 2, 2, 2, 4), borders.stream().map(border -> border.scope(decision, 2)).toList());
  }

  private Term either() {
    return terms.or(a, b);
  }

  @Test
  void everyRuleAndEveryStoredFormulaCountsTowardsTheLimit() throws Rejection {
    // ⊃_l; the focus on a ⊃ b; ⊃_r; []_l; []_r; and a in the border.
    Decision decision = Decision.left(terms.implies(terms.implies(a, b), a), List.of());
    budget = new Budget(Limits.DEFAULT.with(Limit.RULES, 6));
    assertEquals(1, borders(a, decision).size());
    budget = new Budget(Limits.DEFAULT.with(Limit.RULES, 5));
    assertThrows(Undecided.class, () -> borders(a, decision));
  }

  @Test
  void eachLongLoopCanBeCancelled() {
    Term wide = terms.truth();
    for (int i = 0; i < 9; i++) {
      wide = terms.andPos(wide, wide);
    }
    Term goal = wide;
    List<Cut> idle = Collections.nCopies(300, new Proof.Multicut(List.of()));
    budget.cancel();
    assertThrows(Undecided.class, () -> borders(goal, Decision.RIGHT));
    assertThrows(Undecided.class, () -> check(List.of(a), new Goal(a), idle, fact));
    List<Term> atoms = IntStream.range(0, 300).mapToObj(i -> terms.constant("p" + i)).toList();
    List<Cut> facts = atoms.stream().<Cut>map(KernelTest::byItself).toList();
    Term first = atoms.get(0);
    Step tabled = new Decide(first, Decision.RIGHT, List.of());
    assertThrows(Undecided.class, () -> check(atoms, new Goal(first), facts, tabled));
  }

  @Test
  void manyLemmasAndManyHypothesesTakeNoStack() throws Rejection {
    int size = 10_000;
    List<Term> program = new ArrayList<>(List.of(a));
    List<Cut> cuts = new ArrayList<>(List.of(fact));
    Term last = a;
    for (int i = 0; i < size; i++) {
      Term next = terms.apply("p", terms.integer(i));
      program.add(terms.implies(last, next));
      cuts.add(new Decide(next, Decision.left(program.get(i + 1), List.of()), List.of()));
      last = next;
    }
    assertEquals(1, check(program, new Goal(last), cuts, right(last, List.of())).answers().size());
    Step step = right(last, List.of());
    for (int i = size; i > 0; i--) {
      step = new Decide(last, Decision.left(program.get(i), List.of()), List.of(step));
    }
    Problem problem = new Problem(terms, program, List.of(new Goal(last)));
    Proof forward = new Proof(Polarity.POSITIVE, List.of(), List.of(step));
    assertEquals(1, Kernel.check(problem, forward, budget).answers().size());
  }
}
