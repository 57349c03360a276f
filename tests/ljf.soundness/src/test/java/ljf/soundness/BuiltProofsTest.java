package ljf.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ljf.core.Decision;
import ljf.core.Goal;
import ljf.core.Limit;
import ljf.core.Limits;
import ljf.core.Polarity;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Proof.Cut;
import ljf.core.Proof.Decide;
import ljf.core.Proof.Reuse;
import ljf.core.Proof.Share;
import ljf.core.Proof.Step;
import ljf.core.Relation;
import ljf.core.Term;
import ljf.core.Terms;
import org.junit.jupiter.api.Test;

/** Proofs that a strategy could build and no small file can spell, before both checkers. */
class BuiltProofsTest {
  private final Terms terms = new Terms();
  private final Term a = terms.constant("a");
  private final Term b = terms.constant("b");
  private final Term vacuous = terms.forall(a);
  private Limits limits = Limits.DEFAULT;

  private void expect(String verdict, List<Term> program, Term goal, List<Cut> cuts, Step step) {
    Problem problem = new Problem(terms, program, List.of(new Goal(goal)));
    Suite.expect(verdict, problem, new Proof(Polarity.NEGATIVE, cuts, List.of(step)), limits);
  }

  private void expect(String verdict, List<Term> program, Step step) {
    expect(verdict, program, step.goal(), List.of(), step);
  }

  private static Step left(Term goal, Term focus, Term... witnesses) {
    return new Decide(goal, Decision.left(focus, List.of(witnesses)), List.of());
  }

  private static Step right(Term goal, int firstEigenvariable, Step... premises) {
    return new Decide(
        goal, new Decision(null, List.of(), List.of(), firstEigenvariable), List.of(premises));
  }

  @Test
  void aTermOfAnotherPoolIsNotTheTermWithItsNumber() {
    Terms other = new Terms();
    Term alien = other.constant("a");
    assertEquals(a.id(), alien.id());
    expect("GOAL_NOT_CONCLUDED", List.of(a), a, List.of(), left(alien, a));
    expect("NOT_IN_CONTEXT", List.of(a), left(a, alien));
    expect("NOT_IN_CONTEXT", List.of(a), a, List.of(left(a, a)), left(a, alien));
    expect("BAD_WITNESS", List.of(vacuous), left(a, vacuous, alien));
    expect("BAD_LEMMA", List.of(a), a, List.of(left(alien, a)), right(a, 0));
  }

  @Test
  void aWitnessIsAClosedTerm() {
    expect("ok", List.of(vacuous), left(a, vacuous, terms.lambda(terms.bound(0))));
    expect("BAD_WITNESS", List.of(vacuous), left(a, vacuous, terms.bound(0)));
    expect("BAD_WITNESS", List.of(vacuous), left(a, vacuous, terms.lambda(terms.bound(1))));
    expect("BAD_WITNESS", List.of(vacuous), left(a, vacuous, terms.truth()));
    expect("BAD_WITNESS", List.of(vacuous), left(a, vacuous, terms.implies(a, a)));
  }

  @Test
  void aLargeIndexOrNumberDoesNotWrapRound() {
    for (int number : new int[] {63, 255, 65_535, (1 << 20) - 1, Integer.MAX_VALUE - 1}) {
      expect(
          "BAD_WITNESS", List.of(vacuous), left(a, vacuous, terms.apply("f", terms.bound(number))));
      expect(
          "BAD_WITNESS", List.of(vacuous), left(a, vacuous, terms.apply("f", terms.eigen(number))));
    }
    Term goal = terms.andPos(terms.truth(), terms.forall(vacuous));
    expect("ok", List.of(a), right(goal, 0, left(a, a)));
    expect("NOT_FRESH", List.of(a), right(goal, -1, left(a, a)));
    expect("undecided", List.of(a), right(goal, Integer.MAX_VALUE, left(a, a)));
    limits = limits.with(Limit.NESTING, 7);
    expect("ok", List.of(a), right(goal, 6, left(a, a)));
    expect("undecided", List.of(a), right(goal, 7, left(a, a)));
  }

  @Test
  void aLemmaIsAClosedAtom() {
    Term open = terms.apply("p", terms.bound(0));
    expect("BAD_LEMMA", List.of(a), a, List.of(left(open, a)), left(a, a));
    expect("BAD_LEMMA", List.of(a), a, List.of(left(terms.integer(1), a)), left(a, a));
  }

  @Test
  void aSharedStepProvesTheGoalThatItsLabelRecords() {
    Term both = terms.andPos(a, a);
    expect(
        "WRONG_GOAL",
        List.of(b),
        right(both, 0, new Share(a, 1, left(b, b)), new Reuse(a, 1, Map.of())));
  }

  @Test
  void aRenamingReplacesOnlyEigenvariablesAndOnlyByTerms() {
    Step shared = new Share(a, 1, left(a, a));
    expect(
        "WRONG_GOAL",
        List.of(a),
        right(terms.andPos(a, b), 0, shared, new Reuse(b, 1, Map.of(a, b))));
    for (Term value : List.of(terms.bound(0), terms.truth(), new Terms().constant("a"))) {
      Step reuse = new Reuse(a, 1, Map.of(terms.eigen(0), value));
      expect("BAD_WITNESS", List.of(a), right(terms.andPos(a, a), 0, shared, reuse));
    }
  }

  @Test
  void aHypothesisCountsAtAnyPosition() {
    for (int position : new int[] {31, 32, 63, 64, 65, 256}) {
      Term needing = terms.implies(a, a);
      Term lacking = a;
      for (int i = 0; i < position; i++) {
        needing = terms.implies(terms.apply("h", terms.integer(i)), needing);
        lacking = terms.implies(terms.apply("h", terms.integer(i)), lacking);
      }
      Step shared = new Share(a, 1, left(a, a));
      Step reuse = new Reuse(a, 1, Map.of());
      expect("ok", List.of(), right(terms.andPos(needing, needing), 0, shared, reuse));
      expect(
          "MISSING_HYPOTHESIS", List.of(), right(terms.andPos(needing, lacking), 0, shared, reuse));
    }
  }

  @Test
  void aDeepProofIsCheckedToItsTop() {
    Term loop = terms.implies(a, a);
    Step step = left(a, a);
    for (int i = 0; i < 30_000; i++) {
      step = new Decide(a, Decision.left(loop, List.of()), List.of(step));
    }
    expect("ok", List.of(loop, a), step);
    expect("NOT_IN_CONTEXT", List.of(loop), step);
  }

  @Test
  void aLongListAndASharedTermAreSubstitutedInOnce() {
    List<Term> elements = new ArrayList<>();
    Term tree = terms.bound(0);
    for (int i = 0; i < 10_000; i++) {
      elements.add(a);
      tree = i < 200 ? terms.apply("+", tree, tree) : tree;
    }
    Term positive = terms.builtin(Relation.GREATER, tree, terms.integer(0));
    Term clause =
        terms.forall(
            terms.implies(positive, terms.apply("p", terms.list(elements, terms.bound(0)))));
    Term one = terms.integer(1);
    Term zero = terms.integer(0);
    expect("ok", List.of(clause), left(terms.apply("p", terms.list(elements, one)), clause, one));
    expect(
        "NOT_TRUE",
        List.of(clause),
        left(terms.apply("p", terms.list(elements, zero)), clause, zero));
  }

  @Test
  void aSharedFormulaUnfoldsOnlyAsFarAsTheLimit() {
    limits = limits.with(Limit.RULES, 1000);
    Term positive = terms.truth();
    Term negative = terms.implies(terms.falsity(), a);
    Term prefix = a;
    for (int i = 0; i < 100; i++) {
      positive = terms.andPos(positive, positive);
      negative = terms.andNeg(negative, negative);
    }
    for (int i = 0; i < 600; i++) {
      prefix = terms.implies(terms.truth(), prefix);
    }
    expect("undecided", List.of(), right(positive, 0));
    expect("undecided", List.of(), right(terms.andPos(terms.truth(), negative), 0));
    expect("undecided", List.of(prefix), left(a, prefix));
  }
}
