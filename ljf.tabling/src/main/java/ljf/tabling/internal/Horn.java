package ljf.tabling.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import ljf.core.Kind;
import ljf.core.Term;
import ljf.core.Undecided;
import ljf.core.view.Rule;

/**
 * Recognises Horn clauses, a decision on which leaves only atoms to prove, in the same context. An
 * instance remembers its answers, and is thread-safe.
 */
public final class Horn {
  private final Map<Term, Boolean> known = new ConcurrentHashMap<>();

  /** Whether {@code formula} is a Horn clause. */
  public boolean isClause(Term formula) {
    // A rule with no variable gives one lemma, so nobody asks about it twice.
    return formula.isAtom()
        || (formula.kind() == Kind.IMPLIES && formula.right().isAtom()
            ? decide(formula)
            : known.computeIfAbsent(formula, Horn::decide));
  }

  private static boolean decide(Term clause) {
    try {
      return Rule.ofClause(clause).stream().allMatch(Rule::isHorn);
    } catch (Undecided tooLarge) {
      return false; // Callers only lose a short cut.
    }
  }
}
