package ljf.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NotationTest {
  private final Terms terms = new Terms(Limits.DEFAULT.with(Limit.UNFOLDED, 1000));
  private final Term a = terms.constant("a");

  @Test
  void bracketsKeepTheStructure() {
    Term both = terms.andPos(a, a);
    Term rule = terms.implies(a, a);
    assertEquals("(a, a) => a => a", terms.implies(both, rule).toString());
    assertEquals("(a => a) => (a ; a, a)", terms.implies(rule, terms.or(a, both)).toString());
    Term difference = terms.apply("-", a, terms.apply("-", a, terms.integer(1)));
    assertEquals(
        "a is (a - (a - 1)) * a",
        terms.builtin(Relation.IS, a, terms.apply("*", difference, a)).toString());
  }

  @Test
  void eachBinderHasItsOwnName() {
    Term inner = terms.lambda(terms.apply(terms.bound(0), terms.bound(1), terms.bound(2)));
    Term formula = terms.forall(terms.exists(terms.apply("p", inner, terms.eigen(3))));
    assertEquals("pi A\\ sigma B\\ p((C\\ C(B, A)), #3)", formula.toString());
  }

  @Test
  void aNameCannotPassForSomethingElse() {
    List<Term> elements =
        List.of(
            terms.constant("X"),
            terms.constant("true"),
            terms.constant("1"),
            terms.constant("it's\u001b"),
            terms.string("a"));
    assertEquals(
        "['X', 'true', '1', 'it\\'s\\x1b\\', \"a\"|a]", terms.list(elements, a).toString());
  }

  @Test
  void aSharedTermIsCutShortOrRefusedOrAbbreviated() {
    Term tree = a;
    for (int i = 0; i < 100; i++) {
      tree = terms.apply("f", tree, tree);
    }
    Term huge = tree;
    assertEquals(303, huge.toString().length());
    assertThrows(Undecided.class, () -> Notation.full(huge));
    StringBuilder text = new StringBuilder();
    Notation.append(huge, Map.of(huge.argument(0), "$1"), text);
    assertEquals("f($1, $1)", text.toString());
  }
}
