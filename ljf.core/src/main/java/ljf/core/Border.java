package ljf.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A border sequent at the top of a {@link Bipole}, as what it adds to the sequent at the bottom.
 *
 * @param eigenvariables how many the branch made, from {@link Decision#firstEigenvariable} up
 * @param assumed what []_l stored, in order, whether or not Γ had it
 * @param goal the formula on the right
 * @param released the formula that R_l released on this branch, or null if the branch is from R_r
 */
public record Border(int eigenvariables, List<Term> assumed, Term goal, @Nullable Term released) {
  /** Whether it only asks for an atom in the same context. Any other border starts a tmcd node. */
  public boolean isPlain() {
    return eigenvariables == 0 && assumed.isEmpty() && goal.isAtom();
  }

  /** The eigenvariables in scope here, given those in scope at the {@code decision} below. */
  public int scope(Decision decision, int below) {
    return eigenvariables == 0 ? below : decision.firstEigenvariable() + eigenvariables;
  }
}
