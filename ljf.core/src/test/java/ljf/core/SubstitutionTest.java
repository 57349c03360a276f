package ljf.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubstitutionTest {
  private Terms terms = new Terms();

  private Term v(int index) {
    return terms.bound(index);
  }

  private Term c(String name, Term... arguments) {
    return terms.apply(name, arguments);
  }

  private Term lam(Term body) {
    return terms.lambda(body);
  }

  private Term numeral(int n) {
    Term body = v(0);
    for (int i = 0; i < n; i++) {
      body = terms.apply(v(1), body);
    }
    return lam(lam(body));
  }

  @Test
  void indexZeroGetsTheLastValueAndGreaterIndicesMoveDown() {
    List<Term> values = List.of(c("a"), c("b"));
    assertSame(c("p", c("b"), c("k"), c("a")), c("p", v(0), c("k"), v(1)).instantiate(values));
    assertSame(c("p", c("a"), v(0), v(1)), c("p", v(1), v(2), v(3)).instantiate(values));
    assertSame(c("p", c("a"), c("f", c("b"))), c("p", v(1), c("f", v(0))).instantiate(values));
    assertSame(c("a"), v(1).instantiate(values));
    assertSame(
        terms.or(c("p", c("b")), c("q")), terms.or(c("p", v(0)), c("q")).instantiate(values));
  }

  @Test
  void aBinderNeitherCapturesAValueNorLosesItsOwnVariable() {
    Term formula = terms.forall(terms.exists(c("p", v(0), v(1))));
    assertSame(terms.exists(c("p", v(0), c("a"))), formula.open(c("a")));
    assertSame(terms.exists(c("p", v(0), c("f", v(1)))), formula.open(c("f", v(0))));
    assertSame(
        terms.exists(c("p", v(0), lam(c("f", v(0), v(2))))), formula.open(lam(c("f", v(0), v(1)))));
  }

  @Test
  void oneSharedPartAtTwoDepthsIsTwoThings() {
    Term shared = c("f", v(0), v(1));
    assertSame(
        c("p", c("f", c("b"), c("a")), lam(c("f", v(0), c("b")))),
        c("p", shared, lam(shared)).instantiate(List.of(c("a"), c("b"))));
  }

  @Test
  void applicationsAreReducedAndFlattened() {
    assertSame(c("f", c("a"), c("b")), terms.apply(c("f", c("a")), c("b")));
    assertSame(c("f", c("a"), c("b")), terms.apply(lam(v(0)), c("f"), c("a"), c("b")));
    assertSame(lam(c("a")), terms.apply(lam(lam(v(1))), c("a")));
    assertSame(
        c("f", c("a"), c("b")), terms.apply(v(0), c("b")).instantiate(List.of(c("f", c("a")))));
    assertSame(numeral(8), terms.apply(numeral(3), numeral(2)));
  }

  @Test
  void etaAppliesExactlyWhenTheVariableIsOnlyTheLastArgument() {
    assertSame(c("f"), lam(lam(c("f", v(1), v(0)))));
    assertSame(c("f", v(0)), lam(c("f", v(1), v(0))));
    assertSame(v(0), lam(terms.apply(v(1), v(0))));
    for (Term body :
        List.of(
            v(0),
            c("f", v(0), v(0)),
            c("f", v(1)),
            c("f", v(0), c("a")),
            terms.apply(v(0), v(0)))) {
      assertSame(body, lam(body).body());
    }
    Term hidden = lam(c("f", terms.apply(v(1), v(0)), v(0)));
    assertSame(c("f", c("a")), hidden.instantiate(List.of(lam(c("a")))));
  }

  @Test
  void aRenamingIsSimultaneousAndNormalises() {
    Term y = terms.eigen(0);
    Term z = terms.eigen(1);
    assertSame(
        c("p", z, y, c("a")), c("p", y, z, c("a")).rename(Map.of(y, z, z, y, c("a"), c("b"))));
    assertSame(c("p", c("a"), z), c("p", terms.apply(y, c("a")), z).rename(Map.of(y, lam(v(0)))));
  }

  @Test
  void aValueIsATermOfThePoolAndARenamingsIsClosed() {
    Term y = terms.eigen(0);
    for (Term value : List.of(terms.truth(), new Terms().constant("a"))) {
      assertThrows(IllegalArgumentException.class, () -> c("p", v(0)).instantiate(List.of(value)));
      assertThrows(
          IllegalArgumentException.class, () -> c("p", c("f", v(0))).instantiate(List.of(value)));
      assertThrows(IllegalArgumentException.class, () -> c("p", y).rename(Map.of(y, value)));
    }
    assertThrows(IllegalArgumentException.class, () -> c("p", y).rename(Map.of(y, v(0))));
  }

  @Test
  void aTermWithNoNormalFormOrAHugeOneIsUndecided() {
    Term omega = lam(terms.apply(v(0), v(0)));
    assertEquals(
        "reductions nest over 200 deep: no normal form is found",
        assertThrows(Undecided.class, () -> terms.apply(omega, omega)).getMessage());
    terms = new Terms(Limits.DEFAULT.with(Limit.REDUCTIONS, 1000));
    assertEquals(
        "more than 1000 steps to normalise one term; raise --max-reductions",
        assertThrows(Undecided.class, () -> terms.apply(numeral(12), numeral(2))).getMessage());
  }

  /** t(n) is λf. f t(n − 1), so t(m) t(n) reduces to t(n) t(m − 1) one level deeper. */
  private Term tower(int height) {
    Term tower = c("a");
    for (int i = 0; i < height; i++) {
      tower = lam(terms.apply(v(0), tower));
    }
    return tower;
  }

  @Test
  void reductionsNestExactlyAsDeepAsStated() {
    assertSame(c("a", c("a")), terms.apply(tower(100), tower(100)));
    assertThrows(Undecided.class, () -> terms.apply(tower(101), tower(100)));
  }

  /** The least limit on reductions under which some work is done. */
  private int cost(Consumer<Term> work) {
    return IntStream.range(0, 100)
        .filter(
            limit -> {
              terms = new Terms(Limits.DEFAULT.with(Limit.REDUCTIONS, limit));
              try {
                work.accept(c("a"));
                return true;
              } catch (Undecided past) {
                return false;
              }
            })
        .findFirst()
        .orElseThrow();
  }

  @Test
  void onlyWorkUnderABinderOrInAReductionIsCounted() {
    assertEquals(0, cost(a -> c("p", c("f", v(0)), c("g", v(0))).instantiate(List.of(a))));
    assertEquals(3, cost(a -> terms.forall(c("p", v(1))).instantiate(List.of(a))));
    assertEquals(5, cost(a -> terms.forall(c("p", v(1))).instantiate(List.of(c("f", v(0))))));
    assertEquals(1, cost(a -> terms.apply(lam(a), a)));
    assertEquals(3, cost(a -> terms.apply(lam(c("f", v(0), v(0))), a)));
  }

  @Test
  void longAndSharedTermsTakeNeitherTheStackNorTheirUnfoldedSize() {
    List<Term> elements = Collections.nCopies(20_000, c("a"));
    assertSame(
        terms.list(elements, c("b")), terms.list(elements, v(0)).instantiate(List.of(c("b"))));
    Term open = v(0);
    Term closed = c("a");
    for (int i = 0; i < 300; i++) {
      open = c("f", open, terms.apply(v(1), open));
      closed = c("f", closed, c("g", closed, closed));
    }
    assertSame(closed, open.instantiate(List.of(lam(c("g", v(0), v(0))), c("a"))));
  }
}
