package ljf.core.view;

import static ljf.core.Decision.Side.FIRST;
import static ljf.core.Decision.Side.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import ljf.core.Bipole;
import ljf.core.Border;
import ljf.core.Budget;
import ljf.core.Definitions;
import ljf.core.Goal;
import ljf.core.Limit;
import ljf.core.Limits;
import ljf.core.Problem;
import ljf.core.Rejection;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.core.Undecided;
import org.junit.jupiter.api.Test;

class ViewTest {
  private final Terms terms = new Terms();

  /** ∀x. (a(x) ∨ false ∨ ∃y. b(x, y)) ⊃ (p(x) ∧− ∀z. c(z) ⊃ q(x, z)). */
  private final Term clause =
      terms.forall(
          terms.implies(
              terms.or(atom("a", 0), terms.or(terms.falsity(), terms.exists(atom("b", 1, 0)))),
              terms.andNeg(
                  atom("p", 0), terms.forall(terms.implies(atom("c", 0), atom("q", 1, 0))))));

  private Term atom(String name, int... indices) {
    List<Term> arguments = new ArrayList<>();
    for (int index : indices) {
      arguments.add(terms.bound(index));
    }
    return terms.apply(name, arguments.toArray(new Term[0]));
  }

  @Test
  void eachWayIsADecisionThatTheKernelTakes() throws Rejection {
    Bipole.Context negative =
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
    List<Term> values = List.of(terms.integer(2), terms.integer(1), terms.integer(0));
    List<String> seen = new ArrayList<>();
    for (Rule rule : Rule.ofClause(clause)) {
      for (Way way : rule.ways()) {
        Term head = way.head().instantiate(values);
        List<Border> borders =
            Bipole.run(head, way.decision(terms::integer), negative, 0, Budget.standard());
        List<Term> premises =
            way.literals().stream().map(literal -> literal.formula().instantiate(values)).toList();
        assertEquals(premises, borders.stream().map(Border::goal).toList());
        assertEquals(way, rule.way(way.sides()));
        seen.add(head + " " + premises);
      }
    }
    assertEquals(
        List.of("p(0) [a(0)]", "p(0) [b(0, 1)]", "q(0, 2) [a(0), c(2)]", "q(0, 2) [b(0, 1), c(2)]"),
        seen);
  }

  @Test
  void sidesThatDoNotFitHaveNoWay() {
    Rule first = Rule.ofClause(clause).get(0);
    assertNull(first.way(List.of(FIRST, SECOND)));
    assertNull(first.way(List.of(FIRST)));
    assertNull(first.way(List.of(FIRST, FIRST, FIRST)));
  }

  @Test
  void clausesAreFiledUnderEachHeadOnce() {
    Term fact = terms.apply("p", terms.integer(1));
    Term split = terms.or(atom("r"), atom("s"));
    Problem problem = new Problem(terms, List.of(fact, atom("p"), clause, split), List.of());
    View view = problem.view();
    assertSame(view, problem.withGoals(List.of()).view());
    assertEquals(List.of(fact), view.predicate(fact).facts());
    assertEquals(1, view.predicate(fact).rules().size());
    assertEquals(List.of(), view.predicate(atom("p")).rules());
    assertEquals(List.of(split), view.releasing().stream().map(Rule::head).toList());
    assertFalse(Rule.ofGoal(terms.implies(fact, fact)).isHorn());
  }

  @Test
  void strataComeAfterWhatTheyCall() {
    List<Term> clauses = new ArrayList<>();
    for (String edge : List.of("ab", "bc", "cb", "cd", "ad", "ea")) {
      clauses.add(terms.implies(atom(edge.substring(1)), atom(edge.substring(0, 1))));
    }
    View view = new Problem(terms, clauses, List.of()).view();
    assertEquals(
        "[[d/0], [b/0, c/0], [a/0]]",
        Strata.of(view, List.of(Rule.ofGoal(atom("a"))), Budget.standard()).toString());
  }

  @Test
  void longDisjunctionsNeedNoStackAndProductsHaveALimit() {
    Term sum = atom("a");
    Term product = terms.truth();
    for (int i = 0; i < 100_000; i++) {
      sum = terms.or(atom("b"), sum);
      product = i < 40 ? terms.andPos(terms.or(atom("a"), atom("b")), product) : product;
    }
    assertEquals(100_001, Rule.ofGoal(sum).literals().size());
    assertThrows(Undecided.class, Rule.ofGoal(product)::ways);
  }

  @Test
  void aSharedFormulaIsWalkedOnlyAsFarAsTheLimit() {
    Terms pool = new Terms(Limits.DEFAULT.with(Limit.RULES, 1000));
    Term body = pool.constant("a");
    Term heads = body;
    for (int i = 0; i < 100; i++) {
      body = pool.andPos(body, body);
      heads = pool.andNeg(heads, heads);
    }
    for (Term shared : List.of(pool.implies(body, pool.constant("b")), heads)) {
      assertThrows(Undecided.class, () -> Rule.ofClause(shared));
    }
  }

  @Test
  void aGoalNeedsClosureIfItReachesANegation() {
    Term negation = Query.not(atom("e", 0), 1);
    List<Term> clauses =
        List.of(
            terms.implies(negation, atom("a")),
            terms.implies(terms.implies(atom("h"), atom("a")), atom("b")),
            terms.implies(atom("c"), atom("c")));
    Problem program = new Problem(terms, clauses, List.of());
    for (Term goal : List.of(negation, atom("a"), atom("b"), atom("c"))) {
      Problem problem = program.withGoals(List.of(new Goal(goal)));
      assertEquals(goal != atom("c"), problem.withDefinitions(Definitions.ALL).needsClosure());
      assertFalse(problem.withDefinitions(Definitions.THEORY).needsClosure());
      assertFalse(problem.needsClosure());
    }
  }
}
