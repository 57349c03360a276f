package ljf.check.leaf;

import java.util.ArrayList;
import java.util.List;
import ljf.core.Bipole;
import ljf.core.Border;
import ljf.core.Budget;
import ljf.core.Decision;
import ljf.core.Proof.Decide;
import ljf.core.Proof.Step;
import ljf.core.Rejection;
import ljf.core.Rejection.Reason;
import ljf.core.Term;
import ljf.tmcd.Node;
import org.jspecify.annotations.Nullable;

/** The context of one leaf, in which decisions are tried by the kernel's own rules. */
record Site(Outline outline, int position, Budget budget) implements Bipole.Context {
  /** Proves an atom that the certificate leaves out. */
  interface Filler {
    @Nullable Step prove(Term atom);
  }

  /** D_r and I_r. */
  static Step byTable(Term atom) {
    return new Decide(atom, Decision.RIGHT, List.of());
  }

  @Override
  public boolean isPositive(Term atom) {
    return outline.isTabled(atom, position);
  }

  @Override
  public boolean use(Term formula) {
    return outline.isInContext(formula, position);
  }

  /** Runs a decision, and gives each border the next child, a lemma, or what the filler finds. */
  Closing close(Term goal, Decision decision, List<Node> children, Filler filler) throws Rejection {
    List<@Nullable Step> premises = new ArrayList<>();
    int next = 0;
    int scope = outline.eigenvariables(position);
    for (Border border : Bipole.run(goal, decision, this, scope, budget)) {
      Term right = border.goal();
      if (next < children.size() && fits(children.get(next), border, decision)) {
        premises.add(null);
        next++;
      } else if (right.isAtom() && isPositive(right)) {
        premises.add(byTable(right));
      } else {
        Step filled = border.isPlain() ? filler.prove(right) : null;
        if (filled == null) {
          throw unproved(border);
        }
        premises.add(filled);
      }
    }
    if (next < children.size()) {
      throw new Rejection(Reason.WRONG_PREMISES, goal);
    }
    return new Closing(decision, premises);
  }

  private static boolean fits(Node child, Border border, Decision decision) {
    return child.goal().goal() == border.goal()
        && child.assumed().equals(border.assumed())
        && child.eigenvariables() == border.eigenvariables()
        && (child.eigenvariables() == 0
            || child.firstEigenvariable() == decision.firstEigenvariable());
  }

  private static Rejection unproved(Border border) {
    Term sequent = border.goal();
    for (int i = border.assumed().size() - 1; i >= 0; i--) {
      sequent = sequent.pool().implies(border.assumed().get(i), sequent);
    }
    return new Rejection(border.isPlain() ? Reason.MISSING_ATOM : Reason.WRONG_PREMISES, sequent);
  }
}
