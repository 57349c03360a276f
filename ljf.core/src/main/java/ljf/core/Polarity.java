package ljf.core;

import java.util.Set;

/**
 * The atoms that are positive before any cut. It shapes a proof, and never changes what is
 * provable.
 *
 * @param all whether every atom is positive
 * @param predicates otherwise, the names of the predicates whose atoms are
 */
public record Polarity(boolean all, Set<String> predicates) {
  /** Every atom is negative, as at the root of a certificate. */
  public static final Polarity NEGATIVE = new Polarity(false, Set.of());

  /** Every atom is positive. */
  public static final Polarity POSITIVE = new Polarity(true, Set.of());

  /** Copies the set. */
  public Polarity {
    predicates = all ? Set.of() : Set.copyOf(predicates);
  }

  /** Whether {@code atom} is positive. */
  public boolean isPositive(Term atom) {
    return all || (!predicates.isEmpty() && predicates.contains(atom.head().name()));
  }
}
