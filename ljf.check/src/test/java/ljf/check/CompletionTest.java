package ljf.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import ljf.core.Budget;
import ljf.core.Goal;
import ljf.core.Kernel;
import ljf.core.Limit;
import ljf.core.Limits;
import ljf.core.Problem;
import ljf.core.Rejection;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.io.InputException;
import ljf.io.notation.NotationReader;
import ljf.tmcd.Leaf;
import ljf.tmcd.Node;
import ljf.tmcd.Tmcd;
import org.junit.jupiter.api.Test;

/** Large certificates with no hints, where each leaf may take only a few steps of search. */
class CompletionTest {
  private static final int SIZE = 3000;

  private final Terms terms = new Terms();
  private Budget budget = new Budget(Limits.DEFAULT.with(Limit.SEARCH, 300));
  private final List<Term> clauses = new ArrayList<>();
  private final List<Leaf> lemmas = new ArrayList<>();

  private Term parse(String format, Object... values) throws InputException {
    return NotationReader.parse(format.formatted(values), terms);
  }

  private void fact(Term atom) {
    clauses.add(atom);
    lemmas.add(Leaf.of(atom, null));
  }

  /** Closes the leaves in a random order, and has the kernel check the proof. */
  private void complete(Leaf conclusion, int depth) throws Rejection {
    Problem problem = new Problem(terms, clauses, List.of(new Goal(conclusion.goal())));
    Completion completion =
        new Completion(problem, new Tmcd(lemmas, List.of(conclusion), depth), budget);
    List<Integer> order = new ArrayList<>(IntStream.range(0, completion.leaves()).boxed().toList());
    Collections.shuffle(order, new Random(1));
    for (int leaf : order) {
      completion.close(leaf, depth, budget);
    }
    assertEquals(1, Kernel.check(problem, completion.proof(), budget).answers().size());
  }

  @Test
  void aJoinStartsFromThePremiseWithTheFewestCandidates() throws Exception {
    clauses.add(parse("pi X\\ pi Y\\ (reach(X), edge(n(X), n(Y))) => reach(Y)"));
    fact(parse("reach(0)"));
    for (int i = 1; i <= SIZE; i++) {
      fact(parse("edge(n(%d), n(%d))", i / 2, i));
    }
    for (int i = 1; i <= SIZE; i++) {
      lemmas.add(Leaf.of(parse("reach(%d)", i), null));
    }
    complete(Leaf.of(parse("reach(%d)", SIZE), null), 1);
  }

  @Test
  void rulesAreFoundByAConstantOrAFunctionSymbolInTheirHeads() throws Exception {
    fact(parse("q(a)"));
    for (int i = 0; i < SIZE; i++) {
      clauses.add(
          parse(i % 2 == 0 ? "pi X\\ q(X) => p(X, c%d)" : "pi X\\ q(X) => p(f%d(X), b)", i));
      lemmas.add(Leaf.of(parse(i % 2 == 0 ? "p(a, c%d)" : "p(f%d(a), b)", i), null));
    }
    complete(Leaf.of(parse("p(a, c0)"), null), 1);
  }

  @Test
  void nodesNestDeeperThanTheJavaStack() throws Exception {
    int depth = 4 * SIZE;
    clauses.add(parse("pi N\\ pi M\\ (M is N - 1, (pi X\\ h(N, X) => p(M))) => p(N)"));
    clauses.add(parse("pi X\\ h(%d, X) => p(0)", depth));
    Leaf leaf = Leaf.of(parse("p(0)"), null);
    List<Leaf> innermost = List.of(Leaf.of(parse("h(%d, #0)", depth), null));
    for (int n = 1; n <= depth; n++) {
      Term hypothesis = terms.apply("h", terms.integer(n), terms.eigen(depth - n));
      Node node = new Node(depth - n, 1, List.of(hypothesis), n == 1 ? innermost : List.of(), leaf);
      leaf = new Leaf(terms.apply("p", terms.integer(n)), null, List.of(node), 0, null);
    }
    complete(leaf, 1);
  }

  @Test
  void gapsInALeftRecursiveChainAreFilled() throws Exception {
    clauses.add(parse("pi X\\ pi Y\\ edge(X, Y) => path(X, Y)"));
    clauses.add(parse("pi X\\ pi Y\\ pi Z\\ (path(X, Y), edge(Y, Z)) => path(X, Z)"));
    for (int i = 1; i <= SIZE; i++) {
      clauses.add(parse("edge(%d, %d)", i - 1, i));
      if (i % 3 == 0) {
        lemmas.add(Leaf.of(parse("path(0, %d)", i), null));
      }
    }
    complete(Leaf.of(parse("path(0, %d)", SIZE), null), 4);
  }

  @Test
  void aDerivedPremiseWithAGivenArgumentGoesBeforeAFactWithManyInstances() throws Exception {
    clauses.add(parse("pi I\\ pi J\\ token(I, num, J) => expr(I, J)"));
    clauses.add(
        parse(
            "pi I\\ pi J\\ pi K\\ pi L\\ (expr(I, J), token(J, plus, K), expr(K, L)) => expr(I,"
                + " L)"));
    int tokens = 601;
    for (int i = 0; i < tokens; i++) {
      clauses.add(parse("token(%d, %s, %d)", i, i % 2 == 0 ? "num" : "plus", i + 1));
      if (i % 4 == 0) {
        lemmas.add(Leaf.of(parse("expr(0, %d)", i + 1), null));
      }
    }
    budget = new Budget(Limits.DEFAULT.with(Limit.SEARCH, 1000));
    complete(Leaf.of(parse("expr(0, %d)", tokens), null), 4);
  }

  @Test
  void thereIsNoProofWhileALeafIsOpen() throws Exception {
    Term goal = parse("a");
    Problem problem = new Problem(terms, List.of(goal), List.of(new Goal(goal)));
    Completion completion =
        new Completion(problem, new Tmcd(List.of(), List.of(Leaf.of(goal, null)), 1), budget);
    assertThrows(IllegalStateException.class, completion::proof);
  }

  @Test
  void aLemmaOfAnotherPoolIsRefused() {
    Problem problem = new Problem(terms, List.of(), List.of());
    Tmcd certificate = new Tmcd(List.of(Leaf.of(new Terms().constant("a"), null)), List.of(), 1);
    assertEquals(
        Rejection.Reason.BAD_LEMMA,
        assertThrows(Rejection.class, () -> new Completion(problem, certificate, budget)).reason());
  }
}
