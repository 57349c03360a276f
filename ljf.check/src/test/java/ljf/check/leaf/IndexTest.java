package ljf.check.leaf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import ljf.core.Budget;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.unify.Closure;
import ljf.unify.Unifier;
import org.junit.jupiter.api.Test;

class IndexTest {
  private final Terms terms = new Terms();
  private final Random random = new Random(3);

  private Term term(int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 9)) {
      case 0 -> terms.bound(random.nextInt(3));
      case 1 -> terms.constant("f");
      case 2, 3 -> terms.integer(random.nextInt(2));
      case 4, 5 -> terms.apply("f", term(depth - 1));
      case 6 -> terms.lambda(terms.apply("g", terms.bound(0), term(depth - 1)));
      default -> terms.apply("g", term(depth - 1), term(depth - 1));
    };
  }

  @Test
  void itMissesNoItemThatUnifiesAndGivesNoneTwiceOrEarly() {
    Index<Integer> index = new Index<>();
    List<Term> atoms = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      atoms.add(terms.apply("p", term(3), term(2)));
      index.add(atoms.get(i), i, i);
    }
    int offered = 0;
    for (int position = 0; position < atoms.size(); position++) {
      Unifier unifier = new Unifier(terms, Budget.standard());
      Closure question = Formulas.withVariables(terms.apply("p", term(2), term(1)), 0);
      Index.Candidates<Integer> candidates = index.find(question, position, unifier);
      int count = candidates.count();
      Set<Integer> found = new HashSet<>();
      for (Integer item = candidates.next(); item != null; item = candidates.next()) {
        assertTrue(item <= position && found.add(item));
      }
      assertEquals(count, found.size());
      offered += count;
      for (int item = 0; item <= position; item++) {
        boolean unifies = unifier.unify(question, Formulas.withVariables(atoms.get(item), 0));
        assertFalse(
            unifies && unifier.delayed().isEmpty() && !found.contains(item),
            question.term() + " and " + atoms.get(item));
        unifier.undo(0);
      }
    }
    assertTrue(offered < atoms.size() * atoms.size() / 6, "offered " + offered);
  }
}
