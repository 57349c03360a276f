package ljf.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ljf.core.Relation.Truth;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  /** A function, its arguments, and its value or "none". */
  private static final String VALUES =
      """
      - 3 -3 | + -3 -3 | abs -3 3 | sign -3 -1 | sign 0 0 | \\ 5 -6 | f 1 none
      $int32 2147483647 2147483647 | $int32 -2147483648 -2147483648 | $int32 2147483648 none
      + 9223372036854775807 1 9223372036854775808 | - 2 5 -3 | * -4 5 -20 | f 1 2 none
      min 2 -3 -3 | max 2 -3 2 | gcd -12 18 6 | /\\ 12 10 8 | \\/ 12 10 14 | xor 12 10 6
      // 7 2 3 | // -7 2 -3 | // 7 0 none | rem -7 2 -1 | rem 7 -2 1 | rem 7 0 none
      div 7 2 3 | div -7 2 -4 | div 7 -2 -4 | div -7 -2 3 | div -6 2 -3 | div 7 0 none
      mod 7 2 1 | mod -7 2 1 | mod 7 -2 -1 | mod -7 -2 -1 | mod -6 2 0 | mod 7 0 none
      / -6 2 -3 | / 7 2 none | / 0 0 none | ^ -2 3 -8 | ** 0 0 1 | ^ 2 -1 none
      ^ 1 2147483647 1 | ^ 1 2147483648 none | << 3 2 12 | << 3 -1 none
      >> -7 1 -4 | >> 7 0 7 | >> 7 -1 none | >> 7 4294967296 none | + 1 2 3 none
      """;

  private Terms terms = new Terms();

  private Optional<BigInteger> evaluate(String... call) {
    Term[] arguments =
        Stream.of(call).skip(1).map(BigInteger::new).map(terms::integer).toArray(Term[]::new);
    return Arithmetic.evaluate(terms.apply(call[0], arguments));
  }

  @Test
  void eachFunctionHasItsIsoValue() {
    for (String row : VALUES.split(" \\| |\n")) {
      int last = row.lastIndexOf(' ');
      String value =
          evaluate(row.substring(0, last).split(" ")).map(String::valueOf).orElse("none");
      assertEquals(row.substring(last + 1), value, row);
    }
  }

  @Test
  void onlyIntegersAndFunctionsOfThemHaveValues() {
    Term one = terms.integer(1);
    for (Term term :
        List.of(
            terms.constant("-"),
            terms.string("1"),
            terms.eigen(0),
            terms.apply(terms.eigen(0), one),
            terms.lambda(one))) {
      assertEquals(Optional.empty(), Arithmetic.evaluate(term));
      assertEquals(Optional.empty(), Arithmetic.evaluate(terms.apply("*", term, one)));
      assertEquals(Optional.empty(), Arithmetic.evaluate(terms.apply("*", one, term)));
    }
  }

  @Test
  void aValueMayReachTheLimitAndNotPassIt() {
    terms = new Terms(Limits.DEFAULT.with(Limit.INTEGER_BITS, 40));
    assertEquals(Optional.of(BigInteger.TWO.pow(39)), evaluate("^", "2", "39"));
    assertEquals(Optional.of(BigInteger.TWO.pow(39)), evaluate("<<", "549755813888", "0"));
    assertEquals(Optional.of(BigInteger.TWO.pow(39)), evaluate("<<", "1048576", "19"));
    assertThrows(Undecided.class, () -> evaluate("*", "1048576", "1048576"));
    // Java could not hold these values, so they must be refused before they are computed.
    assertThrows(Undecided.class, () -> evaluate("^", "1024", "2000000000"));
    assertThrows(Undecided.class, () -> evaluate("<<", "1", "2147483647"));
  }

  @Test
  void aPartMayBeKnownBeforeItsSibling() {
    Term one = terms.integer(1);
    Term sum = terms.apply("+", one, terms.apply("-", terms.integer(5), one));
    assertEquals(Optional.of(BigInteger.valueOf(5)), Arithmetic.evaluate(sum));
  }

  @Test
  void aDeepSharedSumIsEvaluatedOnce() {
    Term sum = terms.integer(1);
    for (int i = 0; i < 10_000; i++) {
      sum = terms.apply("+", sum, sum);
    }
    assertEquals(Optional.of(BigInteger.TWO.pow(10_000)), Arithmetic.evaluate(sum));
  }

  @Test
  void aRelationIsUnknownExactlyWhereItMayDependOnAValue() {
    Term one = terms.integer(1);
    Term a = terms.constant("a");
    Term y = terms.eigen(0);
    assertEquals(Truth.FALSE, Relation.EQUAL.decide(a, one));
    assertEquals(Truth.TRUE, Relation.UNEQUAL.decide(a, one));
    assertEquals(Truth.FALSE, Relation.UNEQUAL.decide(y, y));
    assertEquals(Truth.UNKNOWN, Relation.UNEQUAL.decide(y, a));
    assertEquals(Truth.UNKNOWN, Relation.UNEQUAL.decide(a, y));
    assertEquals(Truth.FALSE, Relation.IS.decide(a, one));
    assertEquals(Truth.UNKNOWN, Relation.IS.decide(one, a));
    assertEquals(Truth.FALSE, Relation.LESS.decide(one, one));
    assertEquals(Truth.UNKNOWN, Relation.LESS.decide(y, one));
  }
}
