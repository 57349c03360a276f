package ljf.read.prolog.value;

import static ljf.core.Operation.NoValue.STUCK;
import static ljf.core.Operation.NoValue.UNDEFINED;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import ljf.core.Kind;
import ljf.core.Operation;
import ljf.core.Operations;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.core.view.Query;
import org.jspecify.annotations.Nullable;

/**
 * The functions of ground terms that the library's clauses rest on. One operation has them all, as
 * in {@code 3 is '$prolog'(size("abc"))}, so that their arguments are not taken for expressions.
 */
public final class Primitives {
  /** The name of that operation. */
  public static final String NAME = "$prolog";

  private Primitives() {}

  /** The functions and the aggregates of Prolog, which tell a listener when they add a float. */
  public static Operations operations(Runnable floatSum) {
    return Operations.STANDARD
        .with(() -> Numbers.rows(floatSum))
        .with(() -> List.of(new Operation(NAME, List.of(Term.class), Primitives::apply)))
        .withFolds(Solutions.FOLDS)
        .withNumbers(Numbers::compare)
        .advising(Primitives::advice);
  }

  /** Whether a functor is the reader's own, so that its terms are floats or get evaluated. */
  public static boolean isReserved(String name, Terms pool) {
    return name.startsWith("$")
        && (pool.operations().find(name, 1) != null || pool.operations().find(name, 2) != null);
  }

  /** Whether {@code =..} may make a compound term with this functor. */
  public static boolean canBuild(String name, Terms pool) {
    // The reader takes '.'(H, T) for a list, and SWI-Prolog does not.
    return !name.equals(".") && !isReserved(name, pool);
  }

  private static String advice(Term premise) {
    return !Query.isQuery(premise)
        ? ""
        : ": the answers of a tabled predicate have no order; use setof/3, or sort them at once";
  }

  private static Object apply(Object[] given, Terms pool) {
    Term call = (Term) given[0];
    if (!call.isAtom() || call.arity() == 0) {
      return STUCK;
    }
    Term x = call.argument(0);
    Term last = call.argument(call.arity() - 1);
    Set<Type> accepted = Type.TESTS.get(call.head().name().replaceFirst("^is_", ""));
    try {
      return switch (call.head().name()) {
        case "compare" -> BigInteger.valueOf(Order.compare(x, last));
        case "is_list" -> truth(elements(x) != null);
        case "is_long" -> truth(isLong(x));
        case "parts" -> parts(x);
        case "whole" -> whole(elements(x), pool);
        case "element" -> element(x, last.small());
        default -> accepted != null ? truth(accepted.contains(Type.of(x))) : Texts.apply(call);
      };
    } catch (Order.Unknown unknown) {
      return STUCK;
    }
  }

  static BigInteger truth(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }

  private static Term parts(Term term) {
    List<Term> parts = new ArrayList<>();
    for (int i = 0; Type.of(term) == Type.COMPOUND && i < term.partCount(); i++) {
      parts.add(term.part(i));
    }
    return list(parts.isEmpty() ? List.of(term) : parts, term.pool());
  }

  private static Object whole(@Nullable List<Term> parts, Terms pool) {
    if (parts == null || parts.isEmpty() || Type.of(parts.get(0)) == Type.COMPOUND) {
      return STUCK;
    }
    Term name = parts.get(0);
    if (parts.size() == 1) {
      return name;
    }
    return Type.of(name) != Type.ATOM || !canBuild(name.name(), pool)
        ? STUCK
        : pool.apply(name, parts.subList(1, parts.size()).toArray(new Term[0]));
  }

  private static Object element(Term list, long index) {
    Term rest = list;
    for (long i = 0; i < index && isCons(rest); i++) {
      rest = rest.argument(1);
    }
    return index >= 0 && isCons(rest) ? rest.argument(0) : UNDEFINED;
  }

  /** Whether a term is a proper list of more than a few dozen elements. */
  public static boolean isLong(Term list) {
    List<Term> elements = elements(list);
    return elements != null && elements.size() > 48;
  }

  /** The elements of a proper list, or null for any other term. */
  public static @Nullable List<Term> elements(Term list) {
    List<Term> elements = new ArrayList<>();
    Term rest = list;
    for (; isCons(rest); rest = rest.argument(1)) {
      elements.add(rest.argument(0));
    }
    return rest.kind() == Kind.CONSTANT && rest.name().equals(Terms.NIL) ? elements : null;
  }

  /** The proper list of these elements. */
  public static Term list(List<Term> elements, Terms pool) {
    return pool.list(elements, pool.constant(Terms.NIL));
  }

  private static boolean isCons(Term term) {
    return term.arity() == 2 && term.isAtom() && term.head().name().equals(Terms.CONS);
  }
}
