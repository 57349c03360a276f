package ljf.tmcd;

import java.util.List;
import ljf.core.Term;

/**
 * A multicut derivation below the root. It sees the hypotheses and eigenvariables of its ancestors,
 * and those of their lemmas that come before the leaf it hangs from.
 *
 * @param firstEigenvariable the number of its first new eigenvariable, or 0 if it has none
 * @param eigenvariables how many new eigenvariables it has
 * @param assumed its new hypotheses
 * @param lemmas its table, in an order where each lemma follows those that it needs
 * @param goal its final leaf. If that is an atom, the atom is tabled and the leaf is D_r and I_r.
 */
public record Node(
    int firstEigenvariable, int eigenvariables, List<Term> assumed, List<Leaf> lemmas, Leaf goal) {
  /** Copies the lists. */
  public Node {
    assumed = List.copyOf(assumed);
    lemmas = List.copyOf(lemmas);
  }
}
