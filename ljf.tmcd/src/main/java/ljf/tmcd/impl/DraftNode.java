package ljf.tmcd.impl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import ljf.core.Term;
import org.jspecify.annotations.Nullable;

/** A node while the certificate is laid out. It takes lemmas until it is closed. */
final class DraftNode {
  /** The leaf that it hangs from, which the root lacks. */
  final @Nullable DraftLeaf owner;

  final int depth;
  final int eigenvariables;
  final List<Term> assumed;

  /** A number above the eigenvariables in scope. */
  final int scope;

  /** How many hypotheses are in scope, its own included. */
  final int hypotheses;

  final List<DraftLeaf> lemmas = new ArrayList<>();

  /** The depths of the nodes that have something its leaves need. */
  final BitSet needs = new BitSet(0);

  @Nullable DraftLeaf goal;
  boolean closed;

  DraftNode(@Nullable DraftLeaf owner, int eigenvariables, List<Term> assumed, int scope) {
    this.owner = owner;
    this.depth = owner == null ? 0 : owner.origin.depth + 1;
    this.eigenvariables = eigenvariables;
    this.assumed = assumed;
    this.scope = scope;
    this.hypotheses = (owner == null ? 0 : owner.origin.hypotheses) + assumed.size();
  }
}
