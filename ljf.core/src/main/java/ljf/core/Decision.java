package ljf.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every choice between one border sequent and the next ones. The rest of a {@link Bipole} is
 * forced. Choices are taken depth first and from left to right, so those for the premise of an
 * implication come before those for its conclusion.
 *
 * @param focus the formula of Γ that D_l picks, or null for D_r
 * @param witnesses a closed term for each ∀_l and ∃_r
 * @param sides a side for each ∧−_l and ∨_r
 * @param firstEigenvariable the number that the first ∀_r or ∃_l of each branch gives its variable;
 *     the next ones count up from it. It must be above every eigenvariable in scope.
 */
public record Decision(
    @Nullable Term focus, List<Term> witnesses, List<Side> sides, int firstEigenvariable) {
  /** D_r with nothing to choose. */
  public static final Decision RIGHT = new Decision(null, List.of(), List.of(), 0);

  /** A side of ∧− or ∨. */
  public enum Side {
    /** The left one. */
    FIRST,
    /** The right one. */
    SECOND
  }

  /** Copies the lists. */
  public Decision {
    witnesses = List.copyOf(witnesses);
    sides = List.copyOf(sides);
  }

  /** D_l on {@code focus}, with no side to choose and no eigenvariable. */
  public static Decision left(Term focus, List<Term> witnesses) {
    return new Decision(focus, witnesses, List.of(), 0);
  }
}
