package ljf.core;

import java.math.BigInteger;
import java.util.Optional;

/** The built-ins. A right focus on a true one ends the branch. */
public enum Relation {
  /** The two terms are the same. */
  EQUAL("="),
  /** The two terms differ, and neither mentions an eigenvariable, which stands for any term. */
  UNEQUAL("\\="),
  /** The left term is the integer that the right one evaluates to. */
  IS("is"),
  /** Both sides evaluate, the left to less. */
  LESS("<"),
  /** Both sides evaluate, the left to no more. */
  AT_MOST("=<"),
  /** Both sides evaluate, the left to more. */
  GREATER(">"),
  /** Both sides evaluate, the left to no less. */
  AT_LEAST(">="),
  /** Both sides evaluate, to the same integer. */
  SAME_VALUE("=:="),
  /** Both sides evaluate, to different integers. */
  OTHER_VALUE("=\\=");

  /** What is known of a built-in. */
  public enum Truth {
    /** It holds. */
    TRUE,
    /** It does not hold. */
    FALSE,
    /** It turns on an eigenvariable or on an expression with no value. */
    UNKNOWN;

    static Truth of(boolean holds) {
      return holds ? TRUE : FALSE;
    }
  }

  private final String symbol;

  Relation(String symbol) {
    this.symbol = symbol;
  }

  /** Its spelling in Prolog and in the canonical notation. */
  public String symbol() {
    return symbol;
  }

  /** Decides the relation between two closed terms of one pool. */
  public Truth decide(Term left, Term right) {
    if (this == EQUAL) {
      return Truth.of(left == right);
    }
    if (this == UNEQUAL) {
      boolean open = left.eigenBound() > 0 || right.eigenBound() > 0;
      return open && left != right ? Truth.UNKNOWN : Truth.of(left != right);
    }
    Optional<BigInteger> value = Arithmetic.evaluate(right);
    if (value.isEmpty()) {
      return Truth.UNKNOWN;
    }
    if (this == IS) {
      return Truth.of(left.kind() == Kind.INTEGER && left.integer().equals(value.get()));
    }
    return Arithmetic.evaluate(left)
        .map(first -> Truth.of(accepts(first.compareTo(value.get()))))
        .orElse(Truth.UNKNOWN);
  }

  private boolean accepts(int order) {
    return switch (this) {
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      case AT_LEAST -> order >= 0;
      case OTHER_VALUE -> order != 0;
      default -> order == 0;
    };
  }
}
