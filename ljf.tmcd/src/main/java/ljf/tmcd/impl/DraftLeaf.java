package ljf.tmcd.impl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import ljf.core.Decision;
import ljf.core.Term;
import ljf.tabling.Derivation;
import org.jspecify.annotations.Nullable;

/** A leaf while the certificate is laid out. */
final class DraftLeaf {
  final Derivation derivation;

  /** The node whose proof called for it. */
  final DraftNode origin;

  final List<DraftNode> children = new ArrayList<>(0);

  /** The lemmas that it closes by I_r, and the leaf that it reuses. */
  final List<DraftLeaf> uses = new ArrayList<>(0);

  /** The hypotheses that it rests on, by position: all that the kernel will find, if not more. */
  final BitSet support = new BitSet(0);

  /** The depths of the nodes that have something it needs. It can go no higher than the deepest. */
  final BitSet needs = new BitSet(0);

  Decision decision = Decision.RIGHT;
  @Nullable DraftLeaf reused;
  Map<Term, Term> renaming = Map.of();

  /** The node that holds it, once it is finished. A conclusion has none. */
  @Nullable DraftNode host;

  /** Whether its atom got tabled while it was being laid out, so that it is not needed. */
  boolean dropped;

  DraftLeaf(Derivation derivation, DraftNode origin) {
    this.derivation = derivation;
    this.origin = origin;
  }

  Term goal() {
    return derivation.goal();
  }

  /**
   * The least depth, on the branch being laid out, at which a new leaf comes after this one in the
   * order of checking; or −1 if this one will not be in the certificate.
   */
  int precedesFrom() {
    DraftLeaf leaf = this;
    while (!leaf.dropped) {
      DraftNode node = leaf.host;
      if (node == null) {
        return leaf.origin.depth + 1;
      }
      if (!node.closed || node.owner == null) {
        return node.depth;
      }
      leaf = node.owner;
    }
    return -1;
  }
}
