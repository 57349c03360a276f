package ljf.check;

import ljf.check.leaf.Draft;
import ljf.core.Budget;
import ljf.core.Limit;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Rejection;
import ljf.tmcd.Tmcd;

/**
 * A certificate on its way to a proof. A strategy closes each open leaf, and takes the proof:
 *
 * <pre>{@code
 * Completion completion = new Completion(problem, certificate, budget);
 * for (int leaf = 0; leaf < completion.leaves(); leaf++) {
 *   completion.close(leaf, 1, budget);
 * }
 * return completion.proof();
 * }</pre>
 *
 * <p>The leaves are numbered depth first, each before those of its children. The certificate gives
 * each leaf its context, so they can be closed in any order, and by several threads at once.
 */
public final class Completion {
  private final Draft draft;

  /**
   * Numbers the open leaves.
   *
   * @throws Rejection if the certificate is not made of the problem's terms
   */
  public Completion(Problem problem, Tmcd certificate, Budget budget) throws Rejection {
    this.draft = new Draft(problem, certificate, budget);
  }

  /** The number of open leaves. */
  public int leaves() {
    return draft.size();
  }

  /**
   * Closes a leaf by its hint, or else by a search that nests D_l at most {@code depth} deep. At
   * depth 1, a hint on a Horn clause is left for the kernel to check.
   *
   * @throws Rejection with the nearest reason, if nothing closes it
   * @throws ljf.core.Undecided past {@link Limit#SEARCH}
   */
  public void close(int leaf, int depth, Budget budget) throws Rejection {
    budget.tick();
    if (depth > 1 || !draft.closeOnTrust(leaf)) {
      draft.close(leaf, depth, budget);
    }
  }

  /**
   * The proof, for the kernel to check.
   *
   * @throws IllegalStateException if a leaf is still open
   */
  public Proof proof() {
    return draft.assemble();
  }
}
