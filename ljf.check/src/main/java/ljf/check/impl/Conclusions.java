package ljf.check.impl;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ljf.core.Budget;
import ljf.core.Goal;
import ljf.core.Problem;
import ljf.core.Rejection;
import ljf.core.Term;
import ljf.tmcd.Leaf;
import ljf.tmcd.Tmcd;

/** Fits the conclusions of a certificate to the consumer's goals. */
final class Conclusions {
  private Conclusions() {}

  static Tmcd fit(Problem problem, Tmcd certificate, Budget budget) throws Rejection {
    Set<Term> goals = new HashSet<>();
    problem.goals().forEach(goal -> goals.add(goal.formula()));
    List<Leaf> kept =
        certificate.conclusions().stream().filter(leaf -> goals.contains(leaf.goal())).toList();
    kept.forEach(leaf -> goals.remove(leaf.goal()));
    for (Goal goal : problem.goals()) {
      budget.tick();
      if (goals.contains(goal.formula())) {
        throw new Rejection(Rejection.Reason.GOAL_NOT_CONCLUDED, goal.formula());
      }
    }
    return new Tmcd(certificate.lemmas(), kept, certificate.search());
  }
}
