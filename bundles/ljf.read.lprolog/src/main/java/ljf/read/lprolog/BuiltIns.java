package ljf.read.lprolog;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import ljf.core.Operation;
import ljf.core.Operations;
import ljf.core.Relation;
import ljf.core.Term;
import org.jspecify.annotations.Nullable;

/**
 * What Teyjus and ELPI have without being told. A program may give any of it a meaning of its own.
 */
final class BuiltIns {
  /**
   * The functions that the kernel spells in another way. In λProlog, {@code div} and {@code mod}
   * round towards zero.
   */
  static final Map<String, String> FUNCTIONS = Map.of("div", "//", "mod", "rem");

  private static final Set<String> ARITHMETIC =
      Set.of("+/2", "-/2", "*/2", "-/1", "///2", "rem/2", "abs/1", "min/2", "max/2");

  private BuiltIns() {}

  /** The kernel's name for a function. ELPI marks those on integers with an i. */
  static String function(String name, boolean isElpi) {
    return switch (name) {
      case "~" -> "-";
      case "i+", "i-", "i*", "i~", "iabs" -> isElpi ? function(name.substring(1), false) : name;
      default -> FUNCTIONS.getOrDefault(name, name);
    };
  }

  /** Whether the kernel evaluates the function of this name as λProlog does. */
  static boolean isArithmetic(String name, int arity) {
    return ARITHMETIC.contains(name + "/" + arity);
  }

  /** The kernel's arithmetic, which reports each result that ELPI's 63 bits cannot hold. */
  static Operations watching(Runnable overflow) {
    List<Operation> rows = new ArrayList<>();
    for (String name : List.of("+", "-", "*")) {
      Operation exact = Objects.requireNonNull(Operations.STANDARD.find(name, 2));
      Operation.Meaning meaning =
          (arguments, pool) -> {
            Object value = exact.meaning().apply(arguments, pool);
            if (value instanceof BigInteger integer && integer.bitLength() >= Long.SIZE - 1) {
              overflow.run();
            }
            return value;
          };
      LongBinaryOperator quick =
          (x, y) -> {
            long value = exact.quick().applyAsLong(x, y);
            return value << 1 >> 1 == value ? value : Term.NOT_SMALL;
          };
      rows.add(new Operation(exact.name(), exact.types(), meaning, quick));
    }
    return Operations.STANDARD.with(() -> rows);
  }

  static @Nullable Relation relation(String indicator) {
    return switch (indicator) {
      case "=/2" -> Relation.EQUAL;
      case "is/2" -> Relation.IS;
      case "</2", "i</2" -> Relation.LESS;
      case ">/2", "i>/2" -> Relation.GREATER;
      case "=</2", "i=</2" -> Relation.AT_MOST;
      case ">=/2", "i>=/2" -> Relation.AT_LEAST;
      default -> null;
    };
  }

  /** Whether this is a relation or a connective that only a goal can have at its top. */
  static boolean isFixed(String indicator) {
    return relation(indicator) != null
        || Set.of(";/2", "sigma/1", "!/0", "fail/0", "false/0").contains(indicator);
  }

  /** What a message calls a predicate of the system, or null if this is none. */
  static @Nullable String refused(String name) {
    return switch (name) {
      case "not" -> "negation of anything but one goal";
      case "if", "if2", "once" -> "a hidden cut";
      case "print", "dprint", "printterm", "read", "readterm", "input", "input_line", "output" ->
          "input or output";
      case "open_in", "open_out", "open_append", "open_string", "close_in", "close_out", "flush" ->
          "input or output";
      case "eof", "lookahead", "halt", "stop", "system", "getenv", "time", "gettimeofday" ->
          "input or output";
      case "var", "name", "names", "constant", "occurs", "prune", "==", "same_term", "same_var" ->
          "a test of how a term is bound";
      case "closed_term", "ground_term", "cmp_term", "distinct_names", "is_cdata", "primitive?" ->
          "a test of how a term is bound";
      case "declare_constraint", "print_constraints" -> "a constraint";
      case "findall_solutions", "new_safe", "stash_in_safe", "open_safe" -> "collecting answers";
      case "term_to_string", "string_to_term", "new_int", "calc", "solve", "quote_syntax" ->
          "a system predicate";
      case "s<", "s>", "s=<", "s>=", "r<", "r>", "r=<", "r>=", "lt_", "gt_", "le_", "ge_" ->
          "a system predicate";
      case "rex_match", "rex_replace", "rex_split", "counter", "fst", "snd" -> "a system predicate";
      default -> name.matches("(std|rex|gc|random|trace|loc)\\..*") ? "ELPI's library" : null;
    };
  }
}
