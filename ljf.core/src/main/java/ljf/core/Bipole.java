package ljf.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import ljf.core.Rejection.Reason;
import org.jspecify.annotations.Nullable;

/**
 * The rules of LJF: from one border sequent {@code [Γ] ⟶ [R]}, a decision, its focus phase and the
 * asynchronous phases above that, up to the next border sequents.
 *
 * <p>The borders come depth first and from left to right. An asynchronous phase empties Θ, leftmost
 * formula first, before it looks at the right side.
 */
public final class Bipole {
  /** What the rules ask of Γ and 𝒫. */
  public interface Context {
    /** Whether {@code atom} is in 𝒫. */
    boolean isPositive(Term atom);

    /** Whether {@code formula} is in Γ. The proof relies on it if so. */
    boolean use(Term formula);
  }

  /** An immutable stack, which the branches of a phase share. */
  private record Stack(Term top, @Nullable Stack rest) {}

  /** A formula under right focus, whose loose indices are the first {@code depth} of the values. */
  private record Focus(Term formula, int depth, @Nullable Focus next) {}

  /** {@code [Γ, stored], Θ ⟶ goal}, with the number of eigenvariables made on the way. */
  private record Sequent(@Nullable Stack stored, @Nullable Stack theta, Term goal, int made) {}

  private final Term goal;
  private final Decision decision;
  private final Context context;
  private final int scope;
  private final Budget budget;
  private final List<Border> borders = new ArrayList<>();

  /** The witnesses of the quantifiers around the focus. Substitution waits for an atom or R_r. */
  private final List<Term> values = new ArrayList<>();

  private int witnesses;
  private int sides;
  private long rules;

  private Bipole(Term goal, Decision decision, Context context, int scope, Budget budget) {
    this.goal = goal;
    this.decision = decision;
    this.context = context;
    this.scope = scope;
    this.budget = budget;
  }

  /**
   * Runs {@code decision} on {@code [Γ] ⟶ [goal]}, and returns what is left to prove.
   *
   * @param scope a number above every eigenvariable of the sequent
   * @throws Rejection if a rule does not apply
   */
  public static List<Border> run(
      Term goal, Decision decision, Context context, int scope, Budget budget) throws Rejection {
    Bipole bipole = new Bipole(goal, decision, context, scope, budget);
    bipole.decide();
    return bipole.borders;
  }

  private void decide() throws Rejection {
    Term focus = decision.focus();
    if (focus == null) { // D_r
      require(isPositive(goal), Reason.WRONG_POLARITY, goal);
      focusRight(goal);
    } else { // D_l
      require(context.use(focus), Reason.NOT_IN_CONTEXT, focus);
      require(!isPositive(focus), Reason.WRONG_POLARITY, focus);
      focusLeft(focus);
    }
    require(
        witnesses == decision.witnesses().size() && sides == decision.sides().size(),
        Reason.WRONG_CHOICES,
        focus == null ? goal : focus);
  }

  /** {@code [Γ] –N→ [R]}. */
  private void focusLeft(Term focus) throws Rejection {
    Term formula = focus;
    while (formula.hasNegativeConnective()) {
      count();
      switch (formula.kind()) {
        case FORALL -> formula = bind(formula); // ∀_l
        case AND_NEG -> formula = side(formula); // ∧−_l
        default -> { // ⊃_l
          focusRight(formula.left());
          formula = formula.right();
        }
      }
    }
    Term end = formula.instantiate(values);
    if (isPositive(end)) { // R_l
      release(new Sequent(null, new Stack(end, null), goal, 0), end);
    } else { // I_l
      require(end == goal, Reason.WRONG_HEAD, end);
    }
  }

  /** {@code [Γ] –A→}. It leaves the values as it found them. */
  private void focusRight(Term focus) throws Rejection {
    int outer = values.size();
    Focus todo = new Focus(focus, outer, null);
    while (todo != null) {
      count();
      Term formula = todo.formula();
      unbind(todo.depth());
      todo = todo.next();
      switch (formula.kind()) {
        case TRUE -> {} // true_r
        case FALSE -> throw new Rejection(Reason.NOT_TRUE, formula);
        case AND_POS -> { // ∧+_r
          todo = new Focus(formula.right(), values.size(), todo);
          todo = new Focus(formula.left(), values.size(), todo);
        }
        case OR -> todo = new Focus(side(formula), values.size(), todo); // ∨_r
        case EXISTS -> todo = new Focus(bind(formula), values.size(), todo); // ∃_r
        default -> endRight(formula.instantiate(values));
      }
    }
    unbind(outer);
  }

  private void endRight(Term formula) throws Rejection {
    if (formula.kind() == Kind.BUILTIN) {
      Relation.Truth truth = formula.relation().decide(formula.left(), formula.right());
      require(truth == Relation.Truth.TRUE, Reason.NOT_TRUE, formula);
    } else if (isPositive(formula)) { // I_r
      require(context.use(formula), Reason.MISSING_ATOM, formula);
    } else { // R_r
      release(new Sequent(null, null, formula, 0), null);
    }
  }

  /** {@code [Γ], Θ ⟶ 𝓡}: the asynchronous phase. */
  private void release(Sequent first, @Nullable Term released) throws Rejection {
    Deque<Sequent> todo = new ArrayDeque<>(4);
    todo.push(first);
    while (!todo.isEmpty()) {
      count();
      Sequent sequent = todo.pop();
      if (sequent.theta() != null) {
        decomposeLeft(sequent, sequent.theta(), todo);
      } else if (sequent.goal().hasNegativeConnective()) {
        decomposeRight(sequent, todo);
      } else { // []_r
        List<Term> assumed = new ArrayList<>();
        for (Stack stored = sequent.stored(); stored != null; stored = stored.rest()) {
          count();
          assumed.add(stored.top());
        }
        Collections.reverse(assumed);
        borders.add(new Border(sequent.made(), assumed, sequent.goal(), released));
      }
    }
  }

  private void decomposeLeft(Sequent sequent, Stack theta, Deque<Sequent> todo) throws Rejection {
    Term formula = theta.top();
    Stack rest = theta.rest();
    Stack stored = sequent.stored();
    Term right = sequent.goal();
    int made = sequent.made();
    switch (formula.kind()) {
      case FALSE -> {} // false_l
      case TRUE -> todo.push(new Sequent(stored, rest, right, made)); // true_l
      case AND_POS -> { // ∧+_l
        Stack both = new Stack(formula.left(), new Stack(formula.right(), rest));
        todo.push(new Sequent(stored, both, right, made));
      }
      case OR -> { // ∨_l
        todo.push(new Sequent(stored, new Stack(formula.right(), rest), right, made));
        todo.push(new Sequent(stored, new Stack(formula.left(), rest), right, made));
      }
      case EXISTS -> // ∃_l
          todo.push(new Sequent(stored, new Stack(fresh(formula, made), rest), right, made + 1));
      default -> todo.push(new Sequent(new Stack(formula, stored), rest, right, made)); // []_l
    }
  }

  private void decomposeRight(Sequent sequent, Deque<Sequent> todo) throws Rejection {
    Term formula = sequent.goal();
    Stack stored = sequent.stored();
    int made = sequent.made();
    switch (formula.kind()) {
      case IMPLIES -> // ⊃_r
          todo.push(new Sequent(stored, new Stack(formula.left(), null), formula.right(), made));
      case AND_NEG -> { // ∧−_r
        todo.push(new Sequent(stored, null, formula.right(), made));
        todo.push(new Sequent(stored, null, formula.left(), made));
      }
      default -> todo.push(new Sequent(stored, null, fresh(formula, made), made + 1)); // ∀_r
    }
  }

  /** The body of a quantifier, with the next eigenvariable of this branch. */
  private Term fresh(Term quantifier, int made) throws Rejection {
    require(decision.firstEigenvariable() >= scope, Reason.NOT_FRESH, quantifier);
    budget.limits().require(Limit.NESTING, (long) decision.firstEigenvariable() + made);
    return quantifier.open(goal.pool().eigen(decision.firstEigenvariable() + made));
  }

  /** The body of a quantifier, with the next witness added to the values. */
  private Term bind(Term quantifier) throws Rejection {
    require(witnesses < decision.witnesses().size(), Reason.WRONG_CHOICES, quantifier);
    Term witness = decision.witnesses().get(witnesses++);
    require(isInScope(witness, goal.pool(), scope), Reason.BAD_WITNESS, witness);
    values.add(witness);
    return quantifier.body();
  }

  private void unbind(int depth) {
    while (values.size() > depth) {
      values.remove(values.size() - 1);
    }
  }

  private Term side(Term pair) throws Rejection {
    require(sides < decision.sides().size(), Reason.WRONG_CHOICES, pair);
    return decision.sides().get(sides++) == Decision.Side.FIRST ? pair.left() : pair.right();
  }

  private boolean isPositive(Term formula) {
    return formula.isAtom() ? context.isPositive(formula) : !formula.hasNegativeConnective();
  }

  private void count() {
    budget.limits().require(Limit.RULES, ++rules);
    budget.tick();
  }

  /** Whether {@code term} is a closed term of the pool, with no eigenvariable from scope up. */
  static boolean isInScope(Term term, Terms pool, int scope) {
    return term.pool() == pool && term.isTerm() && term.isClosed() && term.eigenBound() <= scope;
  }

  static void require(boolean condition, Reason reason, Term offender) throws Rejection {
    if (!condition) {
      throw new Rejection(reason, offender);
    }
  }
}
