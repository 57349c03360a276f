package ljf.core;

import java.util.List;

/**
 * A goal of the consumer.
 *
 * <p>A goal is the right side of a border sequent, so a formula N with a negative connective at the
 * top becomes the equivalent {@code true ∧+ N}.
 *
 * @param formula a closed formula with no eigenvariable
 * @param variables the names of its leading ∃, outermost first, whose witnesses are the answer
 */
public record Goal(Term formula, List<String> variables) {
  /** Checks the formula, and delays it if it is negative. */
  public Goal {
    Terms pool = formula.pool();
    Problem.requireSentence(pool, formula);
    variables = List.copyOf(variables);
    Term body = formula;
    for (String variable : variables) {
      if (body.kind() != Kind.EXISTS) {
        throw new IllegalArgumentException("no ∃ of " + formula + " binds " + variable);
      }
      body = body.body();
    }
    formula = formula.hasNegativeConnective() ? pool.andPos(pool.truth(), formula) : formula;
  }

  /** A goal that asks for no values. */
  public Goal(Term formula) {
    this(formula, List.of());
  }
}
