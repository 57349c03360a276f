package ljf.tabling;

import java.util.HashMap;
import java.util.Map;
import ljf.core.Term;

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
}
