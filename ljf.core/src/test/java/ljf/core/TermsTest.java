package ljf.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class TermsTest {
  private final Terms terms = new Terms();
  private final Term a = terms.constant("a");
  private final Term b = terms.constant("b");
  private final Term x = terms.bound(0);

  private List<Term> oneOfEachKind() {
    return List.of(
        terms.constant("1"),
        terms.string("1"),
        terms.integer(1),
        terms.bound(1),
        terms.eigen(1),
        terms.apply(a, b),
        terms.lambda(a),
        terms.truth(),
        terms.falsity(),
        terms.builtin(Relation.EQUAL, a, b),
        terms.andPos(a, b),
        terms.or(a, b),
        terms.exists(a),
        terms.andNeg(a, b),
        terms.implies(a, b),
        terms.forall(a));
  }

  private String kindsThat(Predicate<Term> test) {
    return oneOfEachKind().stream().filter(test).map(Term::kind).toList().toString();
  }

  @Test
  void equalTermsAreOneObjectAndOthersDiffer() {
    assertEquals(List.of(Kind.values()), oneOfEachKind().stream().map(Term::kind).toList());
    assertEquals(oneOfEachKind(), oneOfEachKind());
    assertEquals(
        Kind.values().length, oneOfEachKind().stream().map(Term::hashCode).distinct().count());
    assertNotEquals(terms.apply("f", a, b), terms.apply("f", b, a));
    assertNotEquals(terms.builtin(Relation.LESS, a, b), terms.builtin(Relation.GREATER, a, b));
    assertNotEquals(a, new Terms().constant("a"));
  }

  @Test
  void equalityRestsOnKindValueAndPartsAndNotOnAHash() {
    Term pair = terms.andPos(a, b);
    assertTrue(Interner.isSame(pair, Kind.AND_POS, null, new Term[] {a, b}));
    assertFalse(Interner.isSame(pair, Kind.OR, null, new Term[] {a, b}));
    assertFalse(Interner.isSame(pair, Kind.AND_POS, null, new Term[] {a, a}));
    assertFalse(Interner.isSame(a, Kind.CONSTANT, "b", new Term[0]));
  }

  @Test
  void termsWhoseHashesCollideStayApart() {
    // Among this many, about 18 pairs have the same 32-bit hash, whatever the pool's seed.
    new Random(1)
        .longs(400_000)
        .forEach(value -> assertEquals(value, terms.integer(value).integer().longValue()));
  }

  @Test
  void everyTermOfACrowdedTableIsFoundAgain() {
    List<Term> first = new Random(1).longs(20_000).mapToObj(terms::integer).toList();
    assertEquals(first, new Random(1).longs(20_000).mapToObj(terms::integer).toList());
  }

  @Test
  void eachKindHasItsPlace() {
    assertEquals(
        "[CONSTANT, STRING, INTEGER, BOUND, EIGEN, APPLY, LAMBDA]", kindsThat(Term::isTerm));
    assertEquals("[STRING, INTEGER, BOUND, EIGEN, LAMBDA]", kindsThat(term -> !term.isFormula()));
    assertEquals("[CONSTANT, APPLY]", kindsThat(Term::isAtom));
    assertEquals("[AND_NEG, IMPLIES, FORALL]", kindsThat(Term::hasNegativeConnective));
    assertEquals("[LAMBDA, EXISTS, FORALL]", kindsThat(term -> term.kind().binds()));
    assertEquals("[APPLY]", kindsThat(term -> term.arity() != 0));
    assertFalse(terms.apply(terms.eigen(0), a).isFormula());
  }

  @Test
  void partsAreReadBack() {
    Term term = terms.apply("f", a, b);
    assertEquals(
        List.of(terms.constant("f"), a, b), List.of(term.head(), term.argument(0), term.part(2)));
    assertEquals(List.of(2, 3), List.of(term.arity(), term.partCount()));
    assertSame(a, terms.apply(a));
    assertSame(
        terms.apply(Terms.CONS, a, terms.apply(Terms.CONS, b, x)), terms.list(List.of(a, b), x));
    assertThrows(IllegalStateException.class, term::name);
    assertThrows(IllegalStateException.class, a::index);
  }

  @Test
  void anIntegerHasOneFormOnEitherSideOfALong() {
    for (long value : new long[] {0, -1, Long.MAX_VALUE, Long.MIN_VALUE}) {
      assertSame(terms.integer(value), terms.integer(BigInteger.valueOf(value)));
    }
    for (int bits : new int[] {63, 64, 200}) {
      BigInteger large = BigInteger.ONE.shiftLeft(bits);
      assertEquals(large, terms.integer(large).integer());
      assertSame(terms.integer(large), terms.integer(BigInteger.TWO.pow(bits)));
    }
    Terms small = new Terms(Limits.DEFAULT.with(Limit.INTEGER_BITS, 8));
    assertEquals(BigInteger.valueOf(255), small.integer(BigInteger.valueOf(255)).integer());
    assertThrows(Undecided.class, () -> small.integer(BigInteger.valueOf(256)));
  }

  @Test
  void theBoundsOfVariablesAreExact() {
    Term open = terms.apply("f", terms.bound(2), terms.eigen(4), x);
    assertEquals(List.of(3, 5), List.of(open.looseBound(), open.eigenBound()));
    assertEquals(1, terms.forall(terms.exists(open)).looseBound());
    assertFalse(terms.forall(terms.exists(open)).isClosed());
    assertEquals(0, terms.forall(a).looseBound());
    assertEquals(Integer.MAX_VALUE, terms.eigen(Integer.MAX_VALUE - 1).eigenBound());
  }

  @Test
  void whatIsIllFormedCannotBeMade() {
    Term alien = new Terms().constant("a");
    Term formula = terms.truth();
    List<Executable> attempts =
        List.of(
            () -> terms.apply("f", alien),
            () -> terms.apply(alien),
            () -> terms.apply("f", formula),
            () -> terms.apply(formula, a),
            () -> terms.lambda(formula),
            () -> terms.lambda(alien),
            () -> terms.builtin(Relation.EQUAL, formula, a),
            () -> terms.builtin(Relation.EQUAL, a, alien),
            () -> terms.andPos(x, a),
            () -> terms.or(a, terms.integer(1)),
            () -> terms.implies(alien, a),
            () -> terms.forall(x),
            () -> terms.exists(terms.apply(x, a)),
            () -> terms.bound(-1),
            () -> terms.eigen(Integer.MAX_VALUE));
    attempts.forEach(attempt -> assertThrows(IllegalArgumentException.class, attempt));
  }

  @Test
  void numbersAreDenseWhileThreadsMakeTheSameTerms() {
    int count = 5000;
    List<List<Term>> made =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(
                thread ->
                    IntStream.range(0, count)
                        .mapToObj(i -> terms.apply(a, terms.integer(i)))
                        .toList())
            .toList();
    assertEquals(1, new HashSet<>(made).size());
    assertEquals(count, Set.copyOf(made.get(0)).size());
    assertEquals(3 + 2 * count, terms.size());
    for (int id = 0; id < terms.size(); id++) {
      assertEquals(id, terms.get(id).id());
    }
    for (int id : new int[] {-1, terms.size(), 1 << 14, Integer.MAX_VALUE}) {
      assertEquals(
          IndexOutOfBoundsException.class,
          assertThrows(RuntimeException.class, () -> terms.get(id)).getClass());
    }
  }
}
