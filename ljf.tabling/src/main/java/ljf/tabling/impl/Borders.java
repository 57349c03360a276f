package ljf.tabling.impl;

import ljf.core.Border;
import ljf.core.Term;

/**
 * Relates the borders of one decision under two polarities. With positive atoms, a premise that I_r
 * closes has no border, and a positive head has one more.
 */
final class Borders {
  private Borders() {}

  /** Whether the border is that of a positive head: a step of forward chaining. */
  static boolean isForward(Border border) {
    Term released = border.released();
    return released != null && released.isAtom();
  }

  /** Whether they are one branch. A branch from R_l only inherits its goal. */
  static boolean correspond(Border one, Border other) {
    return one.released() == other.released()
        && (one.released() != null || one.goal() == other.goal())
        && one.eigenvariables() == other.eigenvariables()
        && one.assumed().equals(other.assumed());
  }
}
