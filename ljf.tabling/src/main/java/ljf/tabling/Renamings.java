package ljf.tabling;

import java.util.HashMap;
import java.util.Map;
import ljf.core.Term;
import ljf.core.Terms;

/** Replacements of eigenvariables, as maps that leave out what stays the same. */
final class Renamings {
  private Renamings() {}

  /** {@code first}, and then {@code second}. */
  static Map<Term, Term> compose(Map<Term, Term> second, Map<Term, Term> first) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() ? second : first;
    }
    Map<Term, Term> both = new HashMap<>(second);
    first.forEach((variable, value) -> both.put(variable, value.rename(second)));
    both.entrySet().removeIf(entry -> entry.getKey() == entry.getValue());
    return both;
  }

  /** {@code outer}, but with {@code count} eigenvariables moved from one number up to another. */
  static Map<Term, Term> renumber(Map<Term, Term> outer, Terms terms, int from, int to, int count) {
    if (count == 0 || (outer.isEmpty() && from == to)) {
      return outer;
    }
    Map<Term, Term> inner = new HashMap<>(outer);
    for (int i = 0; i < count; i++) {
      inner.put(terms.eigen(from + i), terms.eigen(to + i));
      inner.remove(terms.eigen(from + i), terms.eigen(from + i));
    }
    return inner;
  }
}
