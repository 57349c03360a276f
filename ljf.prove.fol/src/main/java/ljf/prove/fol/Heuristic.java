package ljf.prove.fol;

import java.util.List;
import java.util.function.IntPredicate;
import ljf.core.Term;

/**
 * The settings of one search. They change the order in which it finds things, and never whether a
 * proof exists.
 *
 * @param atoms which atoms are positive
 * @param variable the weight of a variable
 * @param near the weight of a symbol of the goal
 * @param far the weight of any other symbol
 * @param hypothesis what each hypothesis adds
 * @param depth what each level of the derivation adds
 */
record Heuristic(Atoms atoms, int variable, int near, int far, int hypothesis, int depth) {
  /** The search goes from the facts for negative atoms, and from the goal for positive ones. */
  enum Atoms {
    NEGATIVE,
    POSITIVE,
    POSITIVE_BUT_EQUATIONS
  }

  /** Those that run side by side. Each finds proofs that are out of the others' reach. */
  static final List<Heuristic> PORTFOLIO =
      List.of(
          new Heuristic(Atoms.NEGATIVE, 2, 2, 2, 0, 0),
          new Heuristic(Atoms.POSITIVE, 2, 2, 2, 0, 0));

  boolean isPositive(Term atom) {
    return atoms == Atoms.POSITIVE
        || (atoms == Atoms.POSITIVE_BUT_EQUATIONS && !atom.head().name().equals("="));
  }

  int weight(Sequent sequent, IntPredicate isNear) {
    int weight = depth * sequent.depth;
    for (Expr expr : sequent.hypotheses) {
      weight += hypothesis + weight(expr, isNear);
    }
    weight += sequent.goal == null ? 0 : weight(sequent.goal, isNear);
    return weight + (sequent.state == null ? 0 : weight(sequent.state, isNear));
  }

  private int weight(Expr expr, IntPredicate isNear) {
    int weight = expr.isVariable() ? variable : isNear.test(expr.symbol) ? near : far;
    for (Expr argument : expr.arguments) {
      weight += weight(argument, isNear);
    }
    return weight;
  }
}
