package ljf.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProblemTest {
  private final Terms terms = new Terms();
  private final Term a = terms.constant("a");
  private final Term either = terms.or(a, a);
  private final Term rule = terms.implies(a, a);

  @Test
  void theRulesAreTheClausesThatAreNotAtoms() {
    Terms pool = new Terms();
    Term fact = pool.constant("p");
    Term rule = pool.implies(fact, fact);
    Problem problem = new Problem(pool, List.of(fact, rule, pool.falsity()), List.of());
    List<Term> rules = List.of(rule, pool.implies(pool.truth(), pool.falsity()));
    assertEquals(rules, problem.rules());
    assertEquals(rules, problem.withGoals(List.of()).rules());
  }

  @Test
  void aPositiveClauseAndANegativeGoalAreDelayed() {
    Problem problem = new Problem(terms, List.of(a, either, rule), List.of());
    assertEquals(List.of(a, terms.implies(terms.truth(), either), rule), problem.clauses());
    assertTrue(problem.contains(a));
    assertFalse(problem.contains(either));
    assertFalse(problem.contains(new Terms().constant("a")));
    assertSame(terms.andPos(terms.truth(), rule), new Goal(rule).formula());
    assertSame(either, new Goal(either).formula());
  }

  @Test
  void otherGoalsKeepTheProgram() {
    List<Goal> goals = List.of(new Goal(either));
    Problem problem = new Problem(terms, List.of(a), List.of(new Goal(a))).withGoals(goals);
    assertEquals(goals, problem.goals());
    assertTrue(problem.contains(a));
  }

  @Test
  void clausesAndGoalsAreSentencesOfThePool() {
    for (Term open :
        List.of(
            terms.apply("p", terms.bound(0)), terms.apply("p", terms.eigen(0)), terms.integer(1))) {
      assertThrows(
          IllegalArgumentException.class, () -> new Problem(terms, List.of(open), List.of()));
      assertThrows(IllegalArgumentException.class, () -> new Goal(open));
    }
    Term alien = new Terms().constant("a");
    List<Goal> goals = List.of(new Goal(alien));
    assertThrows(
        IllegalArgumentException.class, () -> new Problem(terms, List.of(alien), List.of()));
    assertThrows(IllegalArgumentException.class, () -> new Problem(terms, List.of(), goals));
    assertThrows(
        IllegalArgumentException.class,
        () -> new Problem(terms, List.of(), List.of()).withGoals(goals));
  }

  @Test
  void eachVariableOfAGoalHasItsQuantifier() {
    assertEquals(List.of("X"), new Goal(terms.exists(a), List.of("X")).variables());
    assertThrows(
        IllegalArgumentException.class, () -> new Goal(terms.exists(a), List.of("X", "Y")));
  }
}
