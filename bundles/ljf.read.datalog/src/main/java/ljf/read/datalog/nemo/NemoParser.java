package ljf.read.datalog.nemo;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import ljf.core.Budget;
import ljf.core.Relation;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.io.InputException;
import ljf.io.Source;
import ljf.read.datalog.Expr;
import ljf.read.datalog.Literal;
import ljf.read.datalog.Refusal;
import ljf.read.datalog.Rule;
import ljf.read.datalog.RuleParser;
import ljf.read.datalog.Token;
import ljf.read.datalog.Tokens;
import ljf.read.datalog.nemo.value.Functions;
import ljf.read.datalog.nemo.value.Literals;
import ljf.read.datalog.nemo.value.Values;
import org.jspecify.annotations.Nullable;

/** Parses Nemo's rules, facts and goals. */
final class NemoParser extends RuleParser {
  private static final Map<String, String> INFIX =
      Map.of("+", "SUM", "-", "SUBTRACTION", "*", "PRODUCT", "/", "DIVISION");
  private static final List<String> AGGREGATES = List.of("count", "sum", "min", "max");

  private final NemoNames names;
  private final Literals values;
  private final Budget budget;

  /** Whether it is in the head of a rule, where aggregates and existential variables may stand. */
  private boolean inHead;

  NemoParser(Source source, NemoNames names, Terms terms, Budget budget) {
    super(new Tokens(new NemoLexer(source), budget), terms);
    this.names = names;
    this.values = new Literals(terms);
    this.budget = budget;
  }

  /**
   * A rule or a fact, with its full stop. {@code displays} takes its {@code #[display]}, if any.
   */
  Rule rule(BiConsumer<Token, Expr> displays) throws InputException {
    Expr display = null;
    while (tokens.accept("#")) {
      Token attribute = tokens.peek(1);
      if (attribute.is("display")) {
        display = display();
        continue;
      } else if (!attribute.is("name")) {
        refuse(attribute, "the attribute " + attribute.text());
      }
      tokens.skipGroup("[");
    }
    Token at = tokens.peek();
    List<Literal.Atom> heads = new ArrayList<>(1);
    inHead = true;
    do {
      heads.add(atom());
    } while (tokens.accept(","));
    inHead = false;
    List<List<Literal>> bodies = tokens.accept(":-") ? conjunction() : Rule.TRUE;
    tokens.expect(".");
    if (display != null) {
      displays.accept(at, NemoRules.lower(display));
    }
    return rule(at, heads, bodies);
  }

  /** What is refused in it leaves the rule as it is, and without a sentence. */
  private @Nullable Expr display() throws InputException {
    Refusal earlier = takeRefusal();
    tokens.expect("[");
    tokens.next();
    List<Expr> arguments = arguments();
    tokens.expect("]");
    boolean fine = takeRefusal() == null && arguments.size() == 1;
    Optional.ofNullable(earlier).ifPresent(this::refuse);
    return fine ? arguments.get(0) : null;
  }

  @Override
  public List<List<Literal>> conjunction() throws InputException {
    List<Literal> body = new ArrayList<>();
    do {
      Token at = tokens.peek();
      if (tokens.accept("~")) {
        body.add(Literal.Ask.not(atom()));
      } else if (!isName(at) || !tokens.peek(1).is("(")) {
        if (isName(at) && !isInfix(tokens.peek(1))) {
          throw tokens.peek(1).unexpected("'('");
        }
        body.add(comparison(expression()));
      } else {
        Literal.Atom atom = atom();
        if (isInfix(tokens.peek())) {
          body.add(comparison(operators(function(at, atom.arguments()), 1)));
        } else if (isFunction(at, atom.arguments().size())) {
          body.add(
              new Literal.Comparison(
                  Relation.EQUAL,
                  function(at, atom.arguments()),
                  new Expr.Value(Values.truth(terms, true))));
        } else {
          body.add(atom);
        }
      }
    } while (tokens.accept(","));
    // A variable that only a negated atom has is that atom's own.
    Set<Expr.Variable> safe =
        Literal.variables(body.stream().filter(each -> !(each instanceof Literal.Ask)).toList());
    body.replaceAll(
        literal -> {
          if (!(literal instanceof Literal.Ask ask)) {
            return literal;
          }
          Set<Expr.Variable> own =
              Literal.variables(
                  List.of(
                      ask.atom()
                          .with(
                              ask.arguments().stream()
                                  .filter(each -> each.depth() == 0)
                                  .toList())));
          own.removeAll(safe);
          return new Literal.Ask(ask.atom(), List.copyOf(own), "", List.of());
        });
    return List.of(body);
  }

  /** Names of functions ignore case. Any other name is a relation's. */
  private static boolean isFunction(Token name, int arity) {
    return Functions.TABLE.find(Functions.operation(name.word().toUpperCase(Locale.ROOT)), arity)
        != null;
  }

  @Override
  public String operation(String operator) {
    return requireNonNull(INFIX.get(operator));
  }

  private static boolean isName(Token token) {
    return token.type() == Token.Type.NAME || token.type() == Token.Type.IRI;
  }

  private Literal.Atom atom() throws InputException {
    Token at = tokens.next();
    return new Literal.Atom(at, names.relation(at, "an atom"), arguments());
  }

  @Override
  public int precedence(String word) {
    return switch (word) {
      case "+", "-" -> 1;
      case "*", "/" -> 2;
      default -> 0;
    };
  }

  @Override
  public Expr operand() throws InputException {
    if (tokens.peek().is("(")) {
      Token at = tokens.peek();
      boolean comma = tokens.peek(tokens.pastGroup() - 2).is(",");
      List<Expr> members = arguments();
      return members.size() == 1 && !comma ? members.get(0) : refuse(at, "a tuple");
    }
    if (tokens.peek().is("{")) {
      Token at = tokens.peek();
      tokens.skipGroup("{");
      return refuse(at, "a map");
    }
    Token at = tokens.next();
    return switch (at.type()) {
      case VARIABLE -> new Expr.Variable(at.text());
      case INTEGER, FLOAT -> number(at, "");
      case STRING -> literal(at);
      case NAME, IRI -> named(at);
      default -> prefixed(at);
    };
  }

  /** Digits that give an integer of 64 bits are one, whatever their suffix. */
  private Expr number(Token at, String sign) throws InputException {
    String digits = at.type() == Token.Type.FLOAT ? at.text().replaceFirst("[fd]$", "") : at.text();
    if (at.type() == Token.Type.INTEGER || digits.matches("[0-9]+")) {
      BigInteger whole = integer(at, digits).integer();
      whole = sign.isEmpty() ? whole : whole.negate();
      if (whole.bitLength() < Long.SIZE) {
        return new Expr.Value(terms.integer(whole));
      }
    }
    Term real = values.real(sign + digits, at.text().endsWith("f"));
    return real == null || Values.isNegativeZero(real)
        ? refuse(at, "the number " + sign + at.text())
        : new Expr.Value(real);
  }

  /** The strings and the texts of the expressions in braces, joined. */
  private Expr format(Token string) throws InputException {
    String text = string.text();
    List<Expr> parts = new ArrayList<>();
    StringBuilder plain = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c != '{' || text.startsWith("{{", at)) {
        at += text.startsWith("{{", at) || text.startsWith("}}", at) ? 1 : 0;
        plain.append(c);
        continue;
      }
      int end = text.indexOf('}', at);
      if (end < 0) {
        throw string.error("a brace of this format string is never closed");
      }
      NemoParser inner =
          new NemoParser(
              Source.of(
                  string.source().place(string.offset()).toString(), text.substring(at + 1, end)),
              names,
              terms,
              budget);
      parts.add(new Expr.Value(terms.string(plain.toString())));
      parts.add(apply(string, "STR", List.of(inner.expression())));
      inner.tokens.expect(Token.Type.END, "'}'");
      Optional.ofNullable(inner.takeRefusal()).ifPresent(this::refuse);
      plain.setLength(0);
      at = end;
    }
    parts.add(new Expr.Value(terms.string(plain.toString())));
    return fold(string, "CONCAT", parts);
  }

  private Expr literal(Token string) throws InputException {
    Token next = tokens.peek();
    if (next.type() == Token.Type.DIRECTIVE && !next.startsLine()) {
      return new Expr.Value(Values.tagged(terms, string.text(), tokens.next().text().substring(1)));
    }
    if (!tokens.accept("^^")) {
      if (string.text().endsWith("\\")
          && !isInfix(next)
          && !List.of(",", ")", ".", "}", "").contains(next.text())) {
        throw string.error(
            "this string ends at \\\", as Nemo has no escapes; use \"\"\" around it");
      }
      return new Expr.Value(terms.string(string.text()));
    }
    String type = names.resolve(tokens.next(), "a type");
    Term value = values.typed(string.text(), type);
    if (value == null) {
      throw string.error("'" + string.text() + "' is not an " + type.replace(Values.XSD, "xsd:"));
    }
    return Values.isNegativeZero(value) ? refuse(string, "a negative zero") : new Expr.Value(value);
  }

  private Expr named(Token at) throws InputException {
    if (at.is("_")) {
      return anonymous();
    }
    if (at.word().startsWith("_:")) {
      return new Expr.Value(terms.constant(at.text().substring("_:".length())));
    }
    if (at.is("true") || at.is("false")) {
      return new Expr.Value(Values.truth(terms, at.is("true")));
    }
    if (at.is("f") && tokens.at(Token.Type.STRING)) {
      return format(tokens.next());
    }
    if (tokens.peek().is("{")) {
      tokens.skipGroup("{");
      return refuse(at, "a map");
    }
    return tokens.peek().is("(")
        ? function(at, arguments())
        : new Expr.Value(terms.constant(names.resolve(at, "a term")));
  }

  private Expr function(Token at, List<Expr> arguments) {
    return isFunction(at, arguments.size())
        ? apply(at, at.word().toUpperCase(Locale.ROOT), arguments)
        : refuse(at, "the function " + at.text() + "/" + arguments.size());
  }

  /** An operand that starts with a symbol. */
  private Expr prefixed(Token at) throws InputException {
    if (at.is("-") || at.is("+")) {
      if (!tokens.at(Token.Type.INTEGER) && !tokens.at(Token.Type.FLOAT)) {
        throw tokens.peek().unexpected("a number");
      }
      return number(tokens.next(), at.is("-") ? "-" : "");
    }
    if (!at.is("!") && !at.is("#") && !at.is("$")) {
      throw at.unexpected("a term");
    }
    String name = tokens.expect(Token.Type.NAME, "a name").text();
    if (at.is("#")) {
      boolean allowed = inHead;
      inHead = false;
      List<Expr> targets = arguments();
      inHead = allowed;
      String function = name.toLowerCase(Locale.ROOT);
      return allowed && AGGREGATES.contains(function) && !targets.isEmpty()
          ? new Expr.Aggregate(at, function, targets, List.of(), List.of())
          : refuse(at, "the aggregate #" + name + " here");
    }
    if (at.is("!")) {
      return inHead
          ? new Expr.Variable("!" + name)
          : refuse(at, "an existential variable outside a head");
    }
    Expr value = names.parameters().get(name);
    return value != null
        ? value
        : refuse(
            new Refusal(
                at,
                "the parameter $"
                    + name
                    + " has no value by now; give it with --param "
                    + name
                    + "=VALUE"));
  }
}
