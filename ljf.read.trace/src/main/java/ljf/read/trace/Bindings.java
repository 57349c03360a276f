package ljf.read.trace;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import ljf.core.Arithmetic;
import ljf.core.Budget;
import ljf.core.Decision;
import ljf.core.Kind;
import ljf.core.Relation;
import ljf.core.Term;
import ljf.core.Terms;
import org.jspecify.annotations.Nullable;

/** Values for the variables of one {@link Alternative}, which can be taken back. */
final class Bindings {
  private final Alternative alternative;
  private final Terms terms;

  /** As {@link Term#instantiate} takes them. A variable with no value stands for itself. */
  private final Term[] values;

  private final int[] trail;
  private final Deque<Term> pairs = new ArrayDeque<>();
  private int bound;

  Bindings(Alternative alternative) {
    this.alternative = alternative;
    this.terms = alternative.head().pool();
    this.values = new Term[alternative.variables()];
    this.trail = new int[values.length];
    Arrays.setAll(values, slot -> terms.bound(values.length - 1 - slot));
  }

  /** The state to {@link #undo} to. */
  int mark() {
    return bound;
  }

  void undo(int mark) {
    while (bound > mark) {
      int slot = trail[--bound];
      values[slot] = terms.bound(values.length - 1 - slot);
    }
  }

  /** The pattern with the values so far. */
  Term apply(Term pattern) {
    return pattern.instantiate(Arrays.asList(values));
  }

  /** Binds variables so that {@code pattern} is the closed term. A failure may leave some bound. */
  boolean match(Term pattern, Term closed) {
    pairs.clear();
    pairs.push(closed);
    pairs.push(pattern);
    while (!pairs.isEmpty()) {
      Term open = pairs.pop();
      Term value = pairs.pop();
      if (open.kind() == Kind.BOUND) {
        int slot = values.length - 1 - open.index();
        if (!values[slot].isClosed()) {
          values[slot] = value;
          trail[bound++] = slot;
        } else if (values[slot] != value) {
          return false;
        }
      } else if (!open.isClosed() && isSameShape(open, value)) {
        for (int i = 0; i < open.arity(); i++) {
          pairs.push(value.argument(i));
          pairs.push(open.argument(i));
        }
      } else if (open != value) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSameShape(Term left, Term right) {
    return left.isAtom() && left.head() == right.head() && left.arity() == right.arity();
  }

  /**
   * Decides the built-ins, and gives each variable that is left a value.
   *
   * @return a built-in that is not true, or null if all are
   */
  @Nullable Term settle(Budget budget) {
    Deque<Term> todo = new ArrayDeque<>();
    for (Term literal : alternative.body()) {
      if (!literal.isAtom()) {
        todo.add(literal);
      }
    }
    for (int idle = 0; !todo.isEmpty(); ) {
      budget.tick();
      Term builtin = apply(todo.remove());
      int before = todo.size();
      if (!advance(builtin, todo)) {
        return builtin;
      }
      idle = todo.size() > before && todo.getLast() == builtin ? idle + 1 : 0;
      if (idle > 0 && idle >= todo.size()) {
        if (!fixOneOf(builtin)) {
          return builtin;
        }
        idle = 0;
      }
    }
    for (Term value : values) {
      if (!value.isClosed()) {
        match(value, terms.constant(Terms.ANY));
      }
    }
    return null;
  }

  /** Works on a built-in, or queues it again if it must wait. Tells whether it can still hold. */
  private boolean advance(Term builtin, Deque<Term> todo) {
    Term left = builtin.left();
    Term right = builtin.right();
    Relation relation = builtin.relation();
    if (builtin.isClosed()) {
      return relation.decide(left, right) == Relation.Truth.TRUE;
    }
    if (relation == Relation.IS && right.isClosed()) {
      Optional<BigInteger> value = Arithmetic.evaluate(right);
      return value.isPresent() && match(left, terms.integer(value.get()));
    }
    if (relation == Relation.EQUAL && (left.isClosed() || right.isClosed())) {
      return left.isClosed() ? match(right, left) : match(left, right);
    }
    if (relation == Relation.EQUAL && isSameShape(left, right)) {
      for (int i = 0; i < left.arity(); i++) {
        todo.add(terms.builtin(relation, left.argument(i), right.argument(i)));
      }
    } else {
      todo.add(builtin);
    }
    return true;
  }

  /** Gives an arbitrary value to a variable that nothing determines, unless a λ hides it. */
  private boolean fixOneOf(Term builtin) {
    Term part = builtin.left().kind() == Kind.BOUND ? builtin.right() : builtin.left();
    part = part.isClosed() ? builtin : part;
    while (part.kind() != Kind.BOUND) {
      if (part.kind() == Kind.LAMBDA) {
        return false;
      }
      int open = 0;
      while (part.part(open).isClosed()) {
        open++;
      }
      part = part.part(open);
    }
    return match(part, terms.constant(Terms.ANY));
  }

  /** The use of the alternative, once every variable has a value. */
  Instance instance() {
    List<Term> witnesses = new ArrayList<>(Arrays.asList(values));
    Collections.reverse(witnesses);
    List<Term> premises = new ArrayList<>(2);
    for (Term literal : alternative.body()) {
      if (literal.isAtom()) {
        premises.add(apply(literal));
      }
    }
    Decision decision = new Decision(alternative.focus(), witnesses, alternative.sides(), 0);
    return new Instance(decision, premises);
  }

  /** The goal that the literals hold for some values of the variables that have none. */
  Term question(List<Term> literals) {
    Term[] renumbered = values.clone();
    int open = 0;
    for (int i = 0; i < values.length; i++) {
      renumbered[i] = values[i].isClosed() ? values[i] : terms.bound(open++);
    }
    Term goal = literals.get(literals.size() - 1);
    for (int i = literals.size() - 2; i >= 0; i--) {
      goal = terms.andPos(literals.get(i), goal);
    }
    goal = goal.instantiate(Arrays.asList(renumbered));
    for (; open > 0; open--) {
      goal = terms.exists(goal);
    }
    return goal;
  }
}
