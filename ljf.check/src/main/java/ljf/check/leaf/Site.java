package ljf.check.leaf;

import java.util.ArrayList;
import java.util.List;
import ljf.core.Bipole;
import ljf.core.Border;
import ljf.core.Budget;
import ljf.core.Decision;
import ljf.core.Limit;
import ljf.core.Proof.Decide;
import ljf.core.Proof.Step;
import ljf.core.Rejection;
import ljf.core.Rejection.Reason;
import ljf.core.Term;
import ljf.tmcd.Leaf;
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

  /** A number above every eigenvariable in scope. */
  int scope() {
    return outline.eigenvariables(position);
  }

  /** The eigenvariable that a branch makes after {@code made} others. */
  Term eigenvariable(int first, int made) {
    budget.limits().require(Limit.NESTING, (long) first + made);
    return outline.problem().terms().eigen(first + made);
  }

  /** Refuses a leaf that no decision could close, for its goal or the numbers of its children. */
  void requireSensible(Leaf leaf) throws Rejection {
    Term goal = leaf.goal();
    if (goal.eigenBound() > scope()) {
      throw new Rejection(Reason.BAD_LEMMA, goal);
    }
    for (Node child : leaf.children()) {
      if (child.eigenvariables() != 0 && child.firstEigenvariable() < scope()) {
        throw new Rejection(Reason.NOT_FRESH, child.goal().goal());
      }
    }
  }

  /** Runs a decision, and gives each border the next child, a lemma, or what the filler finds. */
  Closing close(Term goal, Decision decision, List<Node> children, Filler filler) throws Rejection {
    List<@Nullable Step> premises = new ArrayList<>();
    int next = 0;
    for (Border border : Bipole.run(goal, decision, this, scope(), budget)) {
      Term right = border.goal();
      if (next < children.size() && fits(children.get(next), border, decision)) {
        premises.add(null);
        next++;
      } else if (right.isAtom() && isPositive(right)) {
        premises.add(byTable(right));
      } else {
        Step filled = border.isPlain() ? filler.prove(right) : null;
        if (filled == null) {
          Reason reason = border.isPlain() ? Reason.MISSING_ATOM : Reason.NO_CHILD;
          throw new Rejection(reason, sequent(border.assumed(), right));
        }
        premises.add(filled);
      }
    }
    if (next < children.size()) {
      throw new Rejection(Reason.UNUSED_CHILD, children.get(next).goal().goal());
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

  /** A border as one formula, for a message. */
  static Term sequent(List<Term> assumed, Term right) {
    Term sequent = right;
    for (int i = assumed.size() - 1; i >= 0; i--) {
      sequent = sequent.pool().implies(assumed.get(i), sequent);
    }
    return sequent;
  }
}
