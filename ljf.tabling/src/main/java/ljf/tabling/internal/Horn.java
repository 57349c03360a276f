package ljf.tabling.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import ljf.core.Kind;
import ljf.core.Term;

/**
 * Recognises Horn clauses: atoms under ∀, ∧− and ⊃, where each premise has only positive
 * connectives. A decision on one leaves only atoms to prove, in the same context. An instance
 * remembers its answers, and is thread-safe.
 */
public final class Horn {
  private final Map<Term, Boolean> known = new ConcurrentHashMap<>();

  /** Whether {@code formula} is a Horn clause. */
  public boolean isClause(Term formula) {
    return formula.isAtom() || known.computeIfAbsent(formula, Horn::decide);
  }

  private static boolean decide(Term clause) {
    record Part(Term formula, boolean premise) {}
    Set<Part> seen = new HashSet<>();
    Deque<Part> todo = new ArrayDeque<>();
    todo.push(new Part(clause, false));
    while (!todo.isEmpty()) {
      Part part = todo.pop();
      Term formula = part.formula();
      if (formula.isAtom() || !seen.add(part)) {
        continue;
      }
      if (formula.hasNegativeConnective() == part.premise()) {
        return false;
      }
      for (int i = 0; formula.kind() != Kind.BUILTIN && i < formula.partCount(); i++) {
        boolean premise = part.premise() || (formula.kind() == Kind.IMPLIES && i == 0);
        todo.push(new Part(formula.part(i), premise));
      }
    }
    return true;
  }
}
