package ljf.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Prints terms and formulas in the canonical notation of messages, certificates and proof files:
 * Prolog's terms, λProlog's connectives and binders, and {@code #3} for an eigenvariable.
 */
public final class Notation {
  private static final int BRIEF = 300;
  private static final Set<String> RESERVED = Set.of("true", "false", "pi", "sigma", "is");

  // How tightly each form binds. A form is put in brackets where a higher level is expected.
  private static final int BINDER = 0;
  private static final int OR = 1;
  private static final int AND_POS = 2;
  private static final int AND_NEG = 3;
  private static final int IMPLIES = 4;
  private static final int RELATION = 5;
  private static final int SUM = 6;
  private static final int PRODUCT = 7;
  private static final int PRIMARY = 8;

  private record Item(Term term, int level, int depth) {}

  private final StringBuilder out;
  private final Map<Term, String> abbreviations;

  /** Strings to copy and items to print, next first. */
  private final Deque<Object> todo = new ArrayDeque<>();

  private Notation(StringBuilder out, Map<Term, String> abbreviations) {
    this.out = out;
    this.abbreviations = abbreviations;
  }

  /** The text of {@code term}, cut short with "..." if it is too long for a message. */
  public static String brief(Term term) {
    StringBuilder text = new StringBuilder();
    new Notation(text, Map.of()).print(term, BINDER, BRIEF);
    return text.length() > BRIEF ? text.substring(0, BRIEF) + "..." : text.toString();
  }

  /**
   * The whole text of {@code term}.
   *
   * @throws Undecided if it has more parts than {@link Limit#UNFOLDED} allows
   */
  public static String full(Term term) {
    StringBuilder text = new StringBuilder();
    append(term, Map.of(), text);
    return text.toString();
  }

  /** Appends the text of {@code term}, with each proper part that has an abbreviation as that. */
  public static void append(Term term, Map<Term, String> abbreviations, StringBuilder out) {
    new Notation(out, abbreviations).print(term, BINDER, Integer.MAX_VALUE);
  }

  private void print(Term term, int level, int enough) {
    Limits limits = term.pool().limits();
    long parts = 0;
    expand(new Item(term, level, 0));
    while (!todo.isEmpty() && out.length() <= enough) {
      Object next = todo.pop();
      if (next instanceof Item item) {
        limits.require(Limit.UNFOLDED, enough == BRIEF ? 0 : ++parts);
        String abbreviation = abbreviations.get(item.term());
        if (abbreviation == null) {
          expand(item);
        } else {
          out.append(abbreviation);
        }
      } else {
        out.append((String) next);
      }
    }
  }

  private void expand(Item item) {
    Term term = item.term();
    switch (term.kind()) {
      case CONSTANT -> name(term.name());
      case STRING -> quote(term.name(), '"');
      case INTEGER -> out.append(term.value);
      case EIGEN -> out.append('#').append(term.index());
      case BOUND ->
          out.append(
              term.index() < item.depth()
                  ? variable(item.depth() - 1 - term.index())
                  : "^" + (term.index() - item.depth()));
      case APPLY -> application(item);
      case LAMBDA -> binder(item, "");
      case FORALL -> binder(item, "pi ");
      case EXISTS -> binder(item, "sigma ");
      case TRUE -> out.append("true");
      case FALSE -> out.append("false");
      case BUILTIN -> infix(item, " " + term.relation().symbol() + " ", RELATION, SUM, SUM);
      case OR -> infix(item, " ; ", OR, AND_POS, OR);
      case AND_POS -> infix(item, ", ", AND_POS, RELATION, AND_POS);
      case AND_NEG -> infix(item, " & ", AND_NEG, RELATION, AND_NEG);
      default -> infix(item, " => ", IMPLIES, RELATION, IMPLIES);
    }
  }

  private void application(Item item) {
    Term term = item.term();
    String operator = term.isAtom() && term.arity() == 2 ? term.head().name() : "";
    switch (operator) {
      case Terms.CONS -> list(item);
      case "+", "-" -> infix(item, " " + operator + " ", SUM, SUM, PRODUCT);
      case "*" -> infix(item, " * ", PRODUCT, PRODUCT, PRIMARY);
      default -> {
        todo.push(")");
        for (int i = term.arity() - 1; i >= 0; i--) {
          todo.push(new Item(term.argument(i), SUM, item.depth()));
          todo.push(i == 0 ? "(" : ", ");
        }
        expand(new Item(term.head(), PRIMARY, item.depth()));
      }
    }
  }

  private void list(Item item) {
    List<Term> elements = new ArrayList<>();
    Term cons = item.term().head();
    Term rest = item.term();
    do {
      elements.add(rest.argument(0));
      rest = rest.argument(1);
    } while (rest.head() == cons && rest.arity() == 2 && !abbreviations.containsKey(rest));
    todo.push("]");
    if (rest.kind() != Kind.CONSTANT || !rest.name().equals(Terms.NIL)) {
      todo.push(new Item(rest, SUM, item.depth()));
      todo.push("|");
    }
    for (int i = elements.size() - 1; i >= 0; i--) {
      todo.push(new Item(elements.get(i), SUM, item.depth()));
      todo.push(i == 0 ? "[" : ", ");
    }
  }

  private void infix(Item item, String operator, int level, int left, int right) {
    Term term = item.term();
    // An implication among conjuncts parses without brackets, but reads better with them.
    bracket(level < item.level() || (level == IMPLIES && item.level() % IMPLIES != 0));
    todo.push(new Item(term.part(term.partCount() - 1), right, item.depth()));
    todo.push(operator);
    todo.push(new Item(term.part(term.partCount() - 2), left, item.depth()));
  }

  private void binder(Item item, String keyword) {
    bracket(item.level() > BINDER);
    out.append(keyword).append(variable(item.depth())).append("\\ ");
    todo.push(new Item(item.term().body(), BINDER, item.depth() + 1));
  }

  private void bracket(boolean needed) {
    if (needed) {
      out.append('(');
      todo.push(")");
    }
  }

  private static String variable(int level) {
    return (char) ('A' + level % 26) + (level < 26 ? "" : Integer.toString(level / 26));
  }

  private void name(String name) {
    boolean plain = !name.isEmpty() && name.charAt(0) >= 'a' && name.charAt(0) <= 'z';
    for (int i = 1; plain && i < name.length(); i++) {
      char c = name.charAt(i);
      plain = c == '_' || (c < 128 && Character.isLetterOrDigit(c));
    }
    if (plain ? !RESERVED.contains(name) : name.equals(Terms.NIL)) {
      out.append(name);
    } else {
      quote(name, '\'');
    }
  }

  /** Quotes text. What is invisible, or could move the cursor of a terminal, is escaped. */
  private void quote(String text, char mark) {
    out.append(mark);
    text.codePoints()
        .forEach(
            c -> {
              int type = Character.getType(c);
              if (c == mark || c == '\\') {
                out.append('\\').appendCodePoint(c);
              } else if (type == Character.CONTROL
                  || type == Character.FORMAT
                  || type == Character.SURROGATE) {
                out.append("\\x").append(Integer.toHexString(c)).append('\\');
              } else {
                out.appendCodePoint(c);
              }
            });
    out.append(mark);
  }
}
