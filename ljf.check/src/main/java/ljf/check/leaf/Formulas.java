package ljf.check.leaf;

import java.util.ArrayDeque;
import java.util.Deque;
import ljf.core.Kind;
import ljf.core.Term;
import ljf.unify.Closure;
import ljf.unify.Unifier;
import ljf.unify.Value;
import ljf.unify.Variable;

/** Formulas that hold logic variables. */
final class Formulas {
  /** The eigenvariables from here up stand for quantified variables. No witness may hold one. */
  private static final int FIRST_QUANTIFIED = 1 << 29;

  private record Pair(Closure one, Closure other, int binders) {}

  private Formulas() {}

  static Closure part(Closure formula, int position) {
    return new Closure(formula.term().part(position), formula.environment());
  }

  /** The body of a quantifier, with {@code value} for its variable. */
  static Closure open(Closure quantifier, Value value) {
    return new Closure(quantifier.term().body(), Value.push(value, quantifier.environment()));
  }

  /** A side of a built-in. */
  static Value side(Closure builtin, int position) {
    return Value.of(builtin.term().part(position), builtin.environment());
  }

  /** New variables, which may hold the eigenvariables below {@code scope}. */
  static Value[] variables(int count, int scope) {
    Value[] variables = new Value[count];
    for (int i = 0; i < count; i++) {
      variables[i] = new Variable(scope);
    }
    return variables;
  }

  /** A formula with new variables for its loose indices. */
  static Closure withVariables(Term formula, int scope) {
    return new Closure(formula, variables(formula.looseBound(), scope));
  }

  /** The formula as it is now, with ∃ for each unbound variable. */
  static Term existential(Closure formula, Unifier unifier) {
    return existential(unifier.freeze(formula).terms()[0]);
  }

  /** A formula with ∃ for each loose index. */
  static Term existential(Term formula) {
    Term closed = formula;
    while (!closed.isClosed()) {
      closed = closed.pool().exists(closed);
    }
    return closed;
  }

  /** Unifies two formulas. {@code step} is called for each pair of parts. */
  static boolean unify(Closure first, Closure second, Unifier unifier, Runnable step) {
    Deque<Pair> todo = new ArrayDeque<>(4);
    todo.push(new Pair(first, second, 0));
    boolean same = true;
    while (same && !todo.isEmpty()) {
      step.run();
      Pair pair = todo.pop();
      Term one = pair.one().term();
      Term other = pair.other().term();
      if (one.isClosed() && other.isClosed()) {
        same = one == other;
      } else if (one.kind() != other.kind()) {
        same = false;
      } else if (one.isAtom()) {
        same = unifier.unify(pair.one(), pair.other());
      } else if (one.kind() == Kind.BUILTIN) {
        same =
            one.relation() == other.relation()
                && unifier.unify(side(pair.one(), 0), side(pair.other(), 0))
                && unifier.unify(side(pair.one(), 1), side(pair.other(), 1));
      } else if (one.kind().binds()) {
        Value name = Value.of(one.pool().eigen(FIRST_QUANTIFIED + pair.binders()));
        todo.push(new Pair(open(pair.one(), name), open(pair.other(), name), pair.binders() + 1));
      } else {
        todo.push(new Pair(part(pair.one(), 1), part(pair.other(), 1), pair.binders()));
        todo.push(new Pair(part(pair.one(), 0), part(pair.other(), 0), pair.binders()));
      }
    }
    return same;
  }
}
