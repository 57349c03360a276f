package ljf.read.datalog.nemo.value;

import static ljf.core.Operation.NoValue.STUCK;
import static ljf.core.Operation.NoValue.UNDEFINED;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import ljf.core.Fold;
import ljf.core.Operation;
import ljf.core.Operations;
import ljf.core.Term;
import ljf.core.Terms;

/** The table of all that a Nemo program computes with. A function F is the operation {@code $F}. */
public final class Functions {
  /** The most arguments of a function that takes any number. */
  public static final int WIDEST = 32;

  /** The function that gives −1, 0 or 1 as one number is below, at or above another. */
  public static final String ORDER = "order";

  /** The identity on the values that a relation may hold. */
  public static final String STORED = "stored";

  /** The table. A rule does not fire where a value has the wrong type. */
  public static final Operations TABLE = table();

  private Functions() {}

  private static Operations table() {
    List<Operation> rows = new ArrayList<>(NumberOperations.all());
    rows.addAll(StringOperations.all());
    rows.addAll(ValueOperations.all());
    rows.add(
        Operation.of(
            "/\\",
            BigInteger.class,
            BigInteger.class,
            (x, y) -> x.and(y).and(BigInteger.valueOf(Long.MAX_VALUE))));
    Map<String, Fold> folds = Map.of("sum", Functions::sum, "min", extreme(-1), "max", extreme(1));
    return Operations.STANDARD.with(() -> rows).withFolds(folds).onMismatch(UNDEFINED);
  }

  /** The name of the operation for a function. */
  public static String operation(String function) {
    return "$" + function;
  }

  static Operation row(String function, int arity, Operation.Meaning meaning) {
    return new Operation(operation(function), Collections.nCopies(arity, Object.class), meaning);
  }

  /**
   * Nemo adds each type apart and skips what is no number. Floats count only if no integer does.
   */
  private static Object sum(List<Term> values, Terms pool) {
    List<Number> numbers =
        values.stream()
            .map(value -> NumberOperations.number(Values.operand(value)))
            .filter(Objects::nonNull)
            .sorted(Comparator.comparingDouble(Number::doubleValue))
            .toList();
    BigInteger whole = BigInteger.ZERO;
    float single = 0;
    double real = 0;
    Set<Class<?>> types = new HashSet<>();
    for (Number number : numbers) {
      types.add(number.getClass());
      whole = number instanceof Long ? whole.add(BigInteger.valueOf(number.longValue())) : whole;
      single += number instanceof Float ? number.floatValue() : 0;
      real += number instanceof Double ? number.doubleValue() : 0;
    }
    double all = real + whole.doubleValue() + single;
    if (whole.bitLength() >= Long.SIZE || !Double.isFinite(all) || types.isEmpty()) {
      return STUCK;
    }
    return types.contains(Double.class)
        ? Values.real(pool, all, false)
        : types.contains(Long.class) ? pool.integer(whole) : Values.real(pool, single, true);
  }

  /**
   * Nemo orders values by their type first: all that is no number, then integers, floats and
   * doubles. Among the first it goes by its own dictionary, so two of them give no result here.
   */
  private static Fold extreme(int sign) {
    return (values, pool) -> {
      int rank = values.stream().mapToInt(value -> sign * rank(value)).max().orElse(0) * sign;
      List<Term> rivals = values.stream().filter(value -> rank(value) == rank).distinct().toList();
      if (rank == 0 || rivals.isEmpty()) {
        return rivals.size() == 1 ? rivals.get(0) : rivals.isEmpty() ? UNDEFINED : STUCK;
      }
      return Collections.max(
          rivals,
          (x, y) ->
              sign
                  * ((BigInteger) NumberOperations.order(Values.operand(x), Values.operand(y)))
                      .signum());
    };
  }

  private static int rank(Term value) {
    Number number = NumberOperations.number(Values.operand(value));
    return number == null ? 0 : number instanceof Long ? 1 : number instanceof Float ? 2 : 3;
  }
}
