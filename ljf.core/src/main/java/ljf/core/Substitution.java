package ljf.core;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Hereditary substitution: the one traversal of terms, which keeps them βη-normal. An instance
 * serves one operation and carries its budget.
 */
final class Substitution {
  /** How deep reductions may nest. On typed terms the order of the types bounds it. */
  private static final int MAX_NESTING = 200;

  /** Which variables a traversal replaces, and by what, under {@code depth} binders. */
  private interface Rule {
    boolean reaches(Term term, int depth);

    Term replace(Term variable, int depth);
  }

  /** A rule for the loose indices. */
  private interface LooseRule extends Rule {
    @Override
    default boolean reaches(Term term, int depth) {
      return term.looseBound() > depth;
    }
  }

  private record Visit(Term term, int depth) {}

  private final Terms pool;
  private long steps;
  private int nesting;

  private Substitution(Terms pool) {
    this.pool = pool;
  }

  /** Whether {@code head} can head an application in normal form. */
  static boolean isRigid(Term head) {
    return head.kind() != Kind.LAMBDA && head.kind() != Kind.APPLY;
  }

  static Term normalise(Terms pool, Kind kind, Term[] parts) {
    Substitution substitution = new Substitution(pool);
    return kind == Kind.LAMBDA ? substitution.eta(parts[0]) : substitution.beta(parts);
  }

  static Term instantiate(Term term, List<Term> values) {
    Terms pool = term.pool();
    if (term.kind() != Kind.APPLY || !term.head().isClosed() || term.looseBound() > values.size()) {
      return new Substitution(pool).substitute(term, values);
    }
    // The common case, an atom of variables and closed terms, needs no stack.
    Term[] parts = term.parts.clone();
    for (int i = 1; i < parts.length; i++) {
      if (parts[i].kind() == Kind.BOUND) {
        parts[i] = pool.term(values.get(values.size() - parts[i].looseBound()));
      } else if (!parts[i].isClosed()) {
        return new Substitution(pool).substitute(term, values);
      }
    }
    return pool.node(Kind.APPLY, null, parts);
  }

  static Term rename(Term term, Map<Term, Term> renaming) {
    Rule rule =
        new Rule() {
          @Override
          public boolean reaches(Term part, int depth) {
            return part.eigenBound() > 0;
          }

          @Override
          public Term replace(Term variable, int depth) {
            Term value = term.pool().term(renaming.getOrDefault(variable, variable));
            if (!value.isClosed()) {
              throw new IllegalArgumentException(value + " is not closed");
            }
            return value;
          }
        };
    return new Substitution(term.pool()).rewrite(term, rule);
  }

  private Term substitute(Term term, List<Term> values) {
    LooseRule rule =
        (variable, depth) -> {
          int position = values.size() - 1 - (variable.index() - depth);
          return position < 0
              ? pool.bound(variable.index() - values.size())
              : shift(pool.term(values.get(position)), depth);
        };
    return rewrite(term, rule);
  }

  private Term shift(Term term, int by) {
    LooseRule rule = (variable, depth) -> pool.bound(Math.addExact(variable.index(), by));
    return by == 0 ? term : rewrite(term, rule);
  }

  /** The normal form of {@code parts[0]} applied to the other parts. */
  private Term beta(Term[] parts) {
    Term head = parts[0];
    int next = 1;
    while (head.kind() == Kind.LAMBDA && next < parts.length) {
      spend();
      head = substitute(head.body(), List.of(parts[next++]));
    }
    if (next == parts.length) {
      return head;
    }
    Term[] spine = head.kind() == Kind.APPLY ? head.parts : new Term[] {head};
    Term[] joined = Arrays.copyOf(spine, spine.length + parts.length - next);
    System.arraycopy(parts, next, joined, spine.length, parts.length - next);
    return pool.node(Kind.APPLY, null, joined);
  }

  /** The normal form of λ{@code body}: λx. f x is f, unless x occurs in f. */
  private Term eta(Term body) {
    int last = body.arity();
    if (last > 0 && body.parts[last] == pool.bound(0)) {
      Term function =
          last == 1 ? body.head() : pool.node(Kind.APPLY, null, Arrays.copyOf(body.parts, last));
      Term lowered = substitute(function, List.of(pool.constant(Terms.ANY)));
      if (shift(lowered, 1) == function) {
        return lowered;
      }
    }
    return pool.node(Kind.LAMBDA, null, new Term[] {body});
  }

  /** Applies the rule throughout, visiting each shared part once for each depth. */
  private Term rewrite(Term root, Rule rule) {
    if (!rule.reaches(root, 0)) {
      return root;
    }
    if (++nesting > MAX_NESTING) {
      throw new Undecided("reductions nest over " + MAX_NESTING + " deep: no normal form is found");
    }
    Map<Visit, Term> done = new HashMap<>();
    Deque<Visit> todo = new ArrayDeque<>();
    todo.push(new Visit(root, 0));
    Term result = root;
    while (!todo.isEmpty()) {
      Visit visit = todo.peek();
      Term term = visit.term();
      if (done.containsKey(visit)) {
        todo.pop();
        continue;
      }
      int inner = visit.depth() + (term.kind().binds() ? 1 : 0);
      int waiting = todo.size();
      Term[] parts = term.parts.clone();
      for (int i = 0; i < parts.length; i++) {
        if (rule.reaches(parts[i], inner)) {
          Visit part = new Visit(parts[i], inner);
          Term rewritten = done.get(part);
          if (rewritten == null) {
            todo.push(part);
          } else {
            parts[i] = rewritten;
          }
        }
      }
      if (todo.size() == waiting) {
        if (inner > 0 || steps > 0) {
          spend();
        }
        result = parts.length == 0 ? rule.replace(term, visit.depth()) : rebuild(term, parts);
        done.put(todo.pop(), result);
      }
    }
    nesting--;
    return result;
  }

  private Term rebuild(Term term, Term[] parts) {
    return switch (term.kind()) {
      case APPLY -> beta(parts);
      case LAMBDA -> eta(parts[0]);
      default -> pool.node(term.kind(), term.value, parts);
    };
  }

  /** Counts a step. A first-order substitution is linear in its term, and takes none. */
  private void spend() {
    pool.limits().require(Limit.REDUCTIONS, ++steps);
  }
}
