package ljf.check.impl;

import java.util.List;
import ljf.check.Checker;
import ljf.check.Disagreement;
import ljf.check.Strategy;
import ljf.check.Verification;
import ljf.check.leaf.Conclusions;
import ljf.check.leaf.Draft;
import ljf.core.Budget;
import ljf.core.Kernel;
import ljf.core.Limit;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Proved;
import ljf.core.Rejection;
import ljf.core.Undecided;
import ljf.tmcd.Tmcd;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** The strategy proposes, the kernel decides, and the other checkers must agree. */
@Component
public final class DefaultVerification implements Verification {
  @Override
  public Proved check(
      Problem problem, Tmcd certificate, Strategy strategy, List<Checker> checkers, Budget budget)
      throws Rejection {
    Tmcd fitted = Conclusions.fit(problem, certificate, budget);
    budget.limits().require(Limit.SEARCH_DEPTH, fitted.search());
    Guard guard = new Guard("strategy", strategy, strategy::name);
    Proof proof = guard.run(own -> complete(strategy, problem, fitted, own), budget);
    try {
      return check(problem, proof, checkers, budget);
    } catch (Rejection rejection) {
      return check(
          problem, withoutStaleHints(problem, fitted, rejection, budget), checkers, budget);
    }
  }

  @Override
  public Proved check(Problem problem, Proof proof, List<Checker> checkers, Budget budget)
      throws Rejection {
    Proved proved;
    try {
      proved = Kernel.check(problem, proof, budget);
    } catch (Rejection rejection) {
      confirm(rejection, problem, proof, checkers, budget);
      throw rejection;
    }
    confirm(null, problem, proof, checkers, budget);
    return proved;
  }

  private static Proof complete(Strategy strategy, Problem problem, Tmcd certificate, Budget budget)
      throws Rejection {
    if (certificate.search() > strategy.search()) {
      throw new Undecided(
          ("the certificate leaves out lemmas and needs D_l nested %d deep, but this strategy goes"
                  + " %d deep; use --strategy bounded")
              .formatted(certificate.search(), strategy.search()));
    }
    return strategy.complete(problem, certificate, budget);
  }

  /**
   * Completes the certificate again, this time trying each hint, and searching where one fails.
   *
   * @throws Rejection the nearest reason at a leaf that nothing closes, or else {@code kernels} if
   *     no hint is to blame
   */
  private static Proof withoutStaleHints(
      Problem problem, Tmcd certificate, Rejection kernels, Budget budget) throws Rejection {
    Draft draft = new Draft(problem, certificate, budget);
    boolean stale = false;
    for (int leaf = 0; leaf < draft.size(); leaf++) {
      stale |= !draft.close(leaf, certificate.search(), budget);
    }
    if (!stale) {
      throw kernels;
    }
    return draft.assemble();
  }

  /** Has each other checker reject the proof if the kernel does, and accept it if not. */
  private static void confirm(
      @Nullable Rejection kernels,
      Problem problem,
      Proof proof,
      List<Checker> checkers,
      Budget budget) {
    for (Checker checker : checkers) {
      if (checker instanceof KernelChecker) {
        continue;
      }
      Guard guard = new Guard("checker", checker, checker::name);
      try {
        guard.run(
            own -> {
              checker.check(problem, proof, own);
              return proof;
            },
            budget);
        if (kernels != null) {
          throw new Disagreement(guard.name(), KernelChecker.NAME, kernels);
        }
      } catch (Rejection rejection) {
        if (kernels == null) {
          throw new Disagreement(KernelChecker.NAME, guard.name(), rejection);
        }
      }
    }
  }
}
