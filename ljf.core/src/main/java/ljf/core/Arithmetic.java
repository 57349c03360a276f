package ljf.core;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The value of an integer expression, as in ISO Prolog with unbounded integers.
 *
 * <p>The unary functions are {@code - + abs sign \}, and {@code $int32}, the identity on 32-bit
 * integers. The binary ones are {@code + - * // rem div mod / min max gcd ^ ** << >> /\ \/ xor}.
 * There is no value for a division by zero, an inexact {@code /}, a negative power or shift, a
 * {@code $int32} that overflows, or any other term.
 */
public final class Arithmetic {
  private Arithmetic() {}

  /**
   * The value of {@code expression}, if it has one.
   *
   * @throws Undecided past {@link Limit#INTEGER_BITS}
   */
  public static Optional<BigInteger> evaluate(Term expression) {
    if (expression.kind() == Kind.INTEGER) {
      return Optional.of(expression.integer());
    }
    Limits limits = expression.pool().limits();
    Map<Term, BigInteger> values = new HashMap<>();
    Deque<Term> todo = new ArrayDeque<>();
    todo.push(expression);
    while (!todo.isEmpty()) {
      Term term = todo.peek();
      BigInteger value;
      if (term.kind() == Kind.INTEGER) {
        value = term.integer();
      } else if (!term.isAtom() || term.arity() < 1 || term.arity() > 2) {
        return Optional.empty();
      } else {
        Term last = term.argument(term.arity() - 1);
        BigInteger x = values.get(term.argument(0));
        BigInteger y = values.get(last);
        if (x == null || y == null) {
          todo.push(x == null ? term.argument(0) : last);
          continue;
        }
        String name = term.head().name();
        value = term.arity() == 1 ? unary(name, x) : binary(name, x, y, limits);
      }
      if (value == null) {
        return Optional.empty();
      }
      limits.require(Limit.INTEGER_BITS, value.bitLength());
      values.put(todo.pop(), value);
    }
    return Optional.ofNullable(values.get(expression));
  }

  private static @Nullable BigInteger unary(String name, BigInteger x) {
    return switch (name) {
      case "-" -> x.negate();
      case "+" -> x;
      case "abs" -> x.abs();
      case "sign" -> BigInteger.valueOf(x.signum());
      case "\\" -> x.not();
      case "$int32" -> x.bitLength() < Integer.SIZE ? x : null;
      default -> null;
    };
  }

  private static @Nullable BigInteger binary(
      String name, BigInteger x, BigInteger y, Limits limits) {
    return switch (name) {
      case "+" -> x.add(y);
      case "-" -> x.subtract(y);
      case "*" -> x.multiply(y);
      case "min" -> x.min(y);
      case "max" -> x.max(y);
      case "gcd" -> x.gcd(y);
      case "/\\" -> x.and(y);
      case "\\/" -> x.or(y);
      case "xor" -> x.xor(y);
      case "//", "rem", "div", "mod", "/" -> y.signum() == 0 ? null : divide(name, x, y);
      case "^", "**", "<<", ">>" ->
          y.signum() < 0 || y.bitLength() >= Integer.SIZE
              ? null
              : scale(name, x, y.intValue(), limits);
      default -> null;
    };
  }

  private static @Nullable BigInteger divide(String name, BigInteger x, BigInteger y) {
    BigInteger quotient = x.divide(y);
    BigInteger rest = x.remainder(y);
    boolean roundedUp = rest.signum() == -y.signum();
    return switch (name) {
      case "//" -> quotient;
      case "rem" -> rest;
      case "div" -> roundedUp ? quotient.subtract(BigInteger.ONE) : quotient;
      case "mod" -> roundedUp ? rest.add(y) : rest;
      default -> rest.signum() == 0 ? quotient : null;
    };
  }

  /** A shift or a power. One that is sure to be too large is refused before it is computed. */
  private static BigInteger scale(String name, BigInteger x, int by, Limits limits) {
    if (name.equals(">>")) {
      return x.shiftRight(by);
    }
    boolean shift = name.equals("<<");
    limits.require(Limit.INTEGER_BITS, shift ? by : (x.abs().bitLength() - 1L) * by);
    return shift ? x.shiftLeft(by) : x.pow(by);
  }
}
