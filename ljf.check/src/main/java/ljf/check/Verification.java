package ljf.check;

import java.util.List;
import ljf.core.Budget;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Proved;
import ljf.core.Rejection;
import ljf.core.Undecided;
import ljf.tmcd.Tmcd;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Checks certificates and proofs. The kernel judges each proof once, whether or not {@code
 * checkers} lists it, and every other checker in the list must agree.
 *
 * <p>Strategies and checkers run on threads of their own, so the end of the budget or an interrupt
 * always gets the caller back. One that fails in any way gives {@link Undecided}, with its name.
 */
@ProviderType
public interface Verification {
  /**
   * Completes a certificate, and checks the proof.
   *
   * <p>Each goal needs a conclusion: one with the same formula, or else one whose body, with its
   * leading ∃ instantiated, is an instance of the goal's body. Other conclusions are ignored, and
   * so is a hint that does not close its leaf.
   *
   * @throws Rejection if the certificate does not show every goal of the problem
   * @throws Undecided at a limit, or if the certificate needs a deeper search than is on offer
   * @throws Disagreement if a checker's verdict is not the kernel's
   */
  Proved check(
      Problem problem, Tmcd certificate, Strategy strategy, List<Checker> checkers, Budget budget)
      throws Rejection;

  /**
   * Checks an explicit proof.
   *
   * @throws Rejection if all reject it; the reason is the kernel's
   * @throws Disagreement if a checker's verdict is not the kernel's
   */
  Proved check(Problem problem, Proof proof, List<Checker> checkers, Budget budget)
      throws Rejection;
}
