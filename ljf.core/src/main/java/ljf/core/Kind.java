package ljf.core;

/** What a {@link Term} is: one of the forms of terms, or a connective. */
public enum Kind {
  /** A named constant, function or predicate. */
  CONSTANT,
  /** A string, which differs from the constant of the same name. */
  STRING,
  /** An unbounded integer. */
  INTEGER,
  /** A bound variable, as a de Bruijn index: 0 is the nearest binder. */
  BOUND,
  /** An eigenvariable, by number. */
  EIGEN,
  /** A head (a constant or a variable) applied to one or more arguments. */
  APPLY,
  /** A λ-abstraction. */
  LAMBDA,
  /** true, positive. */
  TRUE,
  /** false, positive. */
  FALSE,
  /** A {@link Relation} between two terms, positive. */
  BUILTIN,
  /** ∧+. */
  AND_POS,
  /** ∨, positive. */
  OR,
  /** ∃, positive. */
  EXISTS,
  /** ∧−. */
  AND_NEG,
  /** ⊃, negative. */
  IMPLIES,
  /** ∀, negative. */
  FORALL;

  /** Whether this kind binds index 0 in its one part. */
  public boolean binds() {
    return this == LAMBDA || this == EXISTS || this == FORALL;
  }
}
