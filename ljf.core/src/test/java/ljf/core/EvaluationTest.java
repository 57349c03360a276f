package ljf.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import ljf.core.Operation.NoValue;
import ljf.core.Relation.Truth;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static final Operations TABLE =
      Operations.STANDARD.with(
          () ->
              List.of(
                  Operation.of("$join", String.class, String.class, String::concat),
                  Operation.of("$size", String.class, text -> BigInteger.valueOf(text.length())),
                  Operation.of("$same", Object.class, value -> value),
                  Operation.of("$never", Object.class, value -> NoValue.UNDEFINED)));

  private final Terms terms = new Terms(Limits.DEFAULT, TABLE);
  private final Term one = terms.integer(1);
  private final Term a = terms.string("a");

  @Test
  void operationsTakeAndGiveAnyValue() {
    Term joined = terms.apply("$join", a, terms.apply("$same", a));
    assertEquals(new Evaluation(Truth.TRUE, terms.string("aa")), Evaluation.of(joined));
    assertEquals(Truth.TRUE, Relation.IS.decide(terms.string("aa"), joined));
    assertEquals(Truth.FALSE, Relation.IS.decide(a, joined));
    assertEquals(Truth.TRUE, Relation.LESS.decide(one, terms.apply("$size", joined)));
    Term pair = terms.apply("pair", one, terms.apply("+", one, one));
    assertEquals(pair, Evaluation.of(terms.apply("$same", pair)).value());
  }

  @Test
  void anotherPoolDoesNotKnowThem() {
    Terms plain = new Terms();
    assertEquals(Truth.UNKNOWN, Evaluation.of(plain.apply("$same", plain.integer(1))).truth());
    assertEquals(Truth.UNKNOWN, Evaluation.of(plain.string("a")).truth());
  }

  @Test
  void whatIsUndefinedIsFalseAndWhatIsStuckIsUnknown() {
    Term undefined = terms.apply("+", one, terms.apply("$never", one));
    Term stuck = terms.apply("//", one, terms.integer(0));
    for (Relation relation : List.of(Relation.IS, Relation.LESS, Relation.OTHER_VALUE)) {
      assertEquals(Truth.FALSE, relation.decide(one, undefined));
      assertEquals(Truth.UNKNOWN, relation.decide(one, stuck));
    }
    assertEquals(Truth.FALSE, Relation.AT_LEAST.decide(undefined, one));
    assertEquals(Truth.UNKNOWN, Relation.AT_LEAST.decide(stuck, one));
  }

  @Test
  void theTableSaysWhatAWrongTypeMeans() {
    for (NoValue outcome : NoValue.values()) {
      Terms pool = new Terms(Limits.DEFAULT, TABLE.onMismatch(outcome));
      Truth truth = outcome == NoValue.STUCK ? Truth.UNKNOWN : Truth.FALSE;
      Term two = pool.integer(2);
      Term b = pool.string("b");
      assertEquals(truth, Evaluation.of(pool.apply("$size", two)).truth());
      assertEquals(truth, Relation.LESS.decide(b, two));
      assertEquals(truth, Relation.OTHER_VALUE.decide(pool.apply("$same", b), two));
      assertEquals(Truth.UNKNOWN, Relation.LESS.decide(pool.eigen(0), two));
    }
  }

  @Test
  void aVariableMightBeAnyValue() {
    for (Term variable : List.of(terms.eigen(0), terms.bound(0))) {
      Term open = terms.apply("f", variable);
      assertEquals(Truth.UNKNOWN, Evaluation.of(terms.apply("$same", open)).truth());
      assertEquals(Truth.UNKNOWN, Evaluation.of(terms.apply("$never", open)).truth());
    }
  }

  @Test
  void aSmallExpressionMayHaveVariables() {
    Term sum = terms.apply("-", terms.bound(1), terms.apply("abs", terms.bound(0)));
    assertEquals(-1, Evaluation.small(sum, index -> terms.integer(index == 0 ? -3 : 2)));
    assertEquals(Term.NOT_SMALL, Evaluation.small(sum, index -> a));
  }

  @Test
  void aSmallResultKeepsToTheLimit() {
    Terms pool = new Terms(Limits.DEFAULT.with(Limit.INTEGER_BITS, 8));
    Term square = pool.apply("*", pool.integer(100), pool.integer(100));
    assertThrows(Undecided.class, () -> Evaluation.of(square));
  }

  @Test
  void eachQuickFormAgreesWithItsMeaning() {
    List<Long> edges = new ArrayList<>();
    for (int bits : new int[] {0, 1, 3, 5, 6, 31, 32, 33, 62, 63}) {
      for (long edge : new long[] {(1L << bits) - 1, 1L << bits}) {
        edges.addAll(edge == Term.NOT_SMALL ? List.of() : List.of(edge, -edge));
      }
    }
    int compared = 0;
    for (Operation operation : IntegerOperations.ALL) {
      for (long x : edges) {
        for (long y : operation.types().size() == 1 ? List.of(x) : edges) {
          long quick = operation.quick().applyAsLong(x, y);
          Object[] arguments = {BigInteger.valueOf(x), BigInteger.valueOf(y)};
          if (quick != Term.NOT_SMALL) {
            Object value = operation.meaning().apply(arguments, terms);
            assertEquals(value, BigInteger.valueOf(quick), x + " " + operation.name() + " " + y);
            compared++;
          }
        }
      }
    }
    assertTrue(compared > 10_000);
  }
}
