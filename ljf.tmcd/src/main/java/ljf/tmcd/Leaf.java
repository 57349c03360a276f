package ljf.tmcd;

import java.util.List;
import ljf.core.Decision;
import ljf.core.Proof;
import ljf.core.Term;
import org.jspecify.annotations.Nullable;

/**
 * An open leaf of a multicut derivation: a lemma or a final goal, which a strategy completes.
 *
 * <p>One decision closes it. Each border of that decision is either an atom that is tabled by then,
 * or the next of the children. A lemma may repeat an atom that is already tabled; its clause then
 * ends in R_l, and one more border, which has no child, is closed by I_r.
 *
 * @param goal what it claims
 * @param hint the decision that closes it, if the producer sent that
 * @param children the nodes that hang from it, in the order of their borders
 * @param label the positive number by which later leaves reuse its proof, or 0
 * @param reuse if it repeats an earlier leaf, how; it then has no hint and no children
 */
public record Leaf(
    Term goal,
    @Nullable Decision hint,
    List<Node> children,
    int label,
    Proof.@Nullable Reuse reuse) {
  /** Copies the list. */
  public Leaf {
    children = List.copyOf(children);
  }

  /** A leaf that has no children and no part in sharing. */
  public static Leaf of(Term goal, @Nullable Decision hint) {
    return new Leaf(goal, hint, List.of(), 0, null);
  }
}
