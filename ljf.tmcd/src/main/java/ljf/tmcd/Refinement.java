package ljf.tmcd;

/** How much redundancy extraction removes. */
public enum Refinement {
  /** As in §4.1: a node leaves out the lemmas that its ancestors have introduced. */
  PAPER,
  /** Also hoists each lemma as high as it can go, and shares subproofs across branches. */
  FULL
}
