package ljf.core;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ljf.core.Operation.NoValue;
import org.jspecify.annotations.Nullable;

/**
 * The table of built-in functions, which the kernel and the provers share. Immutable.
 *
 * <p>Each pool of terms has one, which the reader of the program chooses. So a function of one
 * language is an ordinary term in every other, wherever the term comes from.
 */
public final class Operations {
  /** The functions of {@link Arithmetic}. */
  public static final Operations STANDARD =
      new Operations(
          () -> IntegerOperations.ALL, Fold.STANDARD, NoValue.STUCK, premise -> "", null);

  private final Supplier<List<Operation>> rows;
  private final Map<String, Fold> folds;
  private final NoValue mismatch;
  private final Function<Term, String> advice;
  private final @Nullable BinaryOperator<Object> order;

  /** By arity, and then by name. It is made on first use, since the rows are slow to load. */
  private volatile @Nullable List<Map<String, Operation>> index;

  private Operations(
      Supplier<List<Operation>> rows,
      Map<String, Fold> folds,
      NoValue mismatch,
      Function<Term, String> advice,
      @Nullable BinaryOperator<Object> order) {
    this.order = order;
    this.advice = advice;
    this.folds = folds;
    this.rows = rows;
    this.mismatch = mismatch;
  }

  private List<Map<String, Operation>> index() {
    List<Map<String, Operation>> made = index;
    if (made == null) {
      made = new ArrayList<>();
      for (Operation row : rows.get()) {
        while (made.size() <= row.types().size()) {
          made.add(new HashMap<>());
        }
        made.get(row.types().size()).put(row.name(), row);
      }
      index = made;
    }
    return made;
  }

  /** This table with more rows, each of which replaces any of its name and arity. */
  public Operations with(Supplier<List<Operation>> more) {
    Supplier<List<Operation>> all =
        () -> Stream.concat(rows.get().stream(), more.get().stream()).toList();
    return new Operations(all, folds, mismatch, advice, order);
  }

  /** This table with only the rows whose name and arity pass a test. */
  public Operations only(BiPredicate<String, Integer> kept) {
    Supplier<List<Operation>> some =
        () -> rows.get().stream().filter(row -> kept.test(row.name(), row.types().size())).toList();
    return new Operations(some, folds, mismatch, advice, order);
  }

  /** This table with more aggregates, each of which replaces any of its name. */
  public Operations withFolds(Map<String, Fold> more) {
    Map<String, Fold> all = new HashMap<>(folds);
    all.putAll(more);
    return new Operations(rows, all, mismatch, advice, order);
  }

  /** The aggregate of this name, if there is one. */
  public @Nullable Fold fold(String name) {
    return folds.get(name);
  }

  /** This table, for a language in which a value of the wrong type has this outcome. */
  public Operations onMismatch(NoValue outcome) {
    return new Operations(rows, folds, outcome, advice, order);
  }

  /** This table, with what to add to the message that a premise has no value. */
  public Operations advising(Function<Term, String> words) {
    return new Operations(rows, folds, mismatch, words, order);
  }

  /**
   * This table, for a language that has other numbers beside the integers. Its rows must agree with
   * {@link #STANDARD} wherever that has a value.
   *
   * @param comparison what {@link #compare} gives
   */
  public Operations withNumbers(BinaryOperator<Object> comparison) {
    return new Operations(rows, folds, mismatch, advice, comparison);
  }

  /** Whether it is a table {@link #withNumbers}. */
  public boolean extendsIntegers() {
    return order != null;
  }

  /** The sign of the difference of two values as an {@link Integer}, or a {@link NoValue}. */
  public Object compare(Object one, Object other) {
    if (one instanceof BigInteger x && other instanceof BigInteger y) {
      return x.compareTo(y);
    }
    return order == null ? mismatch : order.apply(one, other);
  }

  /** What to add to the message that a premise has no value. */
  public String advice(Term premise) {
    return advice.apply(premise);
  }

  /** The outcome of an operation or a comparison that is given a value of the wrong type. */
  public NoValue mismatch() {
    return mismatch;
  }

  /** The row with this name and arity, if there is one. */
  public @Nullable Operation find(String name, int arity) {
    List<Map<String, Operation>> byArity = index();
    return arity < byArity.size() ? byArity.get(arity).get(name) : null;
  }

  /** The operation that {@code term} applies, or null if it is no expression. */
  public @Nullable Operation find(Term term) {
    return term.arity() > 0 && term.isAtom() ? find(term.head().name(), term.arity()) : null;
  }
}
