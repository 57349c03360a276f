package ljf.tabling;

import java.util.List;
import java.util.Map;
import ljf.core.Bipole;
import ljf.core.Border;
import ljf.core.Budget;
import ljf.core.Decision;
import ljf.core.Rejection;
import ljf.core.Term;

/**
 * A cut-free LJF proof of a border sequent, with every atom negative, as a graph in which equal
 * subproofs may be one object. Provers and traces give derivations, and tables, certificates and
 * proofs of any polarity are made from them. Nothing trusts one.
 *
 * <p>A derivation does not name its context. It stands wherever its hypotheses (the formulas that
 * it decides on, other than clauses and what it assumes itself) are assumed. The eigenvariables
 * that it makes are renumbered to fit, so {@link Decision#firstEigenvariable} need only be above
 * those that it and its premises take from outside.
 */
public final class Derivation {
  private static final Bipole.Context ALL_NEGATIVE =
      new Bipole.Context() {
        @Override
        public boolean isPositive(Term atom) {
          return false;
        }

        @Override
        public boolean use(Term formula) {
          return true;
        }
      };

  private final Term goal;
  private final Decision decision;
  private final List<Derivation> premises;
  private final Map<Term, Term> renaming;
  private final Derivation original;

  /**
   * One decision on {@code [Γ] ⟶ [goal]}, with a derivation for each of its {@link #borders}, in
   * order. For a Horn clause those are the atoms of its body, without the built-ins.
   */
  public Derivation(Term goal, Decision decision, List<Derivation> premises) {
    this.goal = goal;
    this.decision = decision;
    this.premises = List.copyOf(premises);
    this.renaming = Map.of();
    this.original = this;
  }

  private Derivation(Derivation original, Map<Term, Term> renaming) {
    this.goal = original.goal.rename(renaming);
    this.decision = original.decision;
    this.premises = original.premises;
    this.renaming = Map.copyOf(renaming);
    this.original = original;
  }

  /** D_l and I_l on an atom that is a fact or a hypothesis. */
  public static Derivation fact(Term atom) {
    return new Derivation(atom, Decision.left(atom, List.of()), List.of());
  }

  /** What {@code decision} leaves to prove of {@code goal}, with every atom negative. */
  public static List<Border> borders(Term goal, Decision decision, Budget budget) throws Rejection {
    int scope = goal.eigenBound();
    for (Term witness : decision.witnesses()) {
      scope = Math.max(scope, witness.eigenBound());
    }
    return Bipole.run(goal, decision, ALL_NEGATIVE, scope, budget);
  }

  /**
   * The same proof with eigenvariables from outside replaced by closed terms, in constant space.
   * Each one that it mentions, if only in a witness, must end up as a term that is in scope where
   * the result is used.
   */
  public Derivation renamed(Map<Term, Term> replacements) {
    return replacements.isEmpty()
        ? this
        : new Derivation(original, Renamings.compose(replacements, renaming));
  }

  /** The formula that it proves, after its {@link #renaming}. */
  public Term goal() {
    return goal;
  }

  /** Its decision, before its {@link #renaming}. */
  public Decision decision() {
    return decision;
  }

  /** Its premises, before its {@link #renaming}. */
  public List<Derivation> premises() {
    return premises;
  }

  /** How it differs from its {@link #original}. */
  public Map<Term, Term> renaming() {
    return renaming;
  }

  /** The derivation that it is a renaming of, or itself. */
  public Derivation original() {
    return original;
  }
}
