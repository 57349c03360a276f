package ljf.read.prolog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ljf.core.Budget;
import ljf.core.Limit;
import ljf.core.Terms;
import ljf.io.InputException;
import ljf.read.prolog.Lexer.Token;
import ljf.read.prolog.Node.Form;
import ljf.read.prolog.Operators.Operator;
import ljf.read.prolog.value.Floats;
import ljf.read.prolog.value.Primitives;
import org.jspecify.annotations.Nullable;

/** An operator-precedence parser. What is still open is on a stack of its own, not on Java's. */
final class Parser {
  /** A clause or a goal, and the names of its variables by number. */
  record Sentence(Node term, List<String> variables, int offset) {}

  private enum Opening {
    PREFIX,
    INFIX,
    ARGUMENTS,
    LIST,
    TAIL,
    PARENTHESES,
    BRACES
  }

  /** A term that waits for an operand, with the state to resume once it is complete. */
  private record Frame(
      Opening opening,
      Node functor,
      List<Node> parts,
      int priority,
      int outerLimit,
      Opening outerWithin) {}

  /** XSB's {@code import p/1 from m}. */
  private static final Operator FROM = new Operator(1100, 1099, 1099);

  private static final Operator DECLARATION = new Operator(1150, 0, 1149);
  private static final Operator NEGATION = new Operator(900, 0, 900);

  private final Lexer lexer;
  private final Syntax syntax;
  private final Terms terms;
  private final Budget budget;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private Map<String, Integer> numbers = Map.of();
  private List<String> variables = List.of();

  /** The greatest priority that the term in hand may have. */
  private int limit;

  /** The priority that it has. */
  private int priority;

  /** The innermost open bracket, which decides whether a comma or a bar ends it. */
  private Opening within = Opening.PARENTHESES;

  Parser(Lexer lexer, Syntax syntax, Terms terms, Budget budget) {
    this.lexer = lexer;
    this.syntax = syntax;
    this.terms = terms;
    this.budget = budget;
  }

  /** The next clause, or null at the end. Nothing after its full stop is read. */
  @Nullable Sentence clause() throws InputException {
    lexer.next();
    if (lexer.token == Token.EOF) {
      return null;
    }
    Sentence clause = sentence();
    if (lexer.token == Token.EOF || (lexer.token != Token.END && lexer.startsLine())) {
      throw lexer.error(lexer.previousEnd, "a full stop is missing before " + lexer.describe());
    }
    if (lexer.token != Token.END) {
      throw unexpected("an operator or a full stop");
    }
    return clause;
  }

  /** All the goals of a text. Each ends with a full stop, or with its line. */
  List<Sentence> goals() throws InputException {
    List<Sentence> goals = new ArrayList<>();
    lexer.next();
    while (lexer.token != Token.EOF) {
      goals.add(sentence());
      if (lexer.token == Token.END) {
        lexer.next();
      } else if (lexer.token != Token.EOF && !lexer.startsLine()) {
        throw unexpected("an operator or the end of the goal");
      }
    }
    return goals;
  }

  private Sentence sentence() throws InputException {
    int offset = lexer.start;
    numbers = new HashMap<>();
    variables = new ArrayList<>();
    limit = Operators.TOP;
    within = Opening.PARENTHESES;
    Node term = null;
    while (true) {
      budget.tick();
      if (term == null) {
        priority = 0;
        term = operand();
        continue;
      }
      Node left = term;
      term = extend(left);
      if (term == left) {
        if (frames.isEmpty()) {
          return new Sentence(left, variables, offset);
        }
        term = close(frames.element(), left);
      }
    }
  }

  /** Reads an operand, or opens a frame for one and gives null. */
  private @Nullable Node operand() throws InputException {
    int at = lexer.start;
    String value = lexer.value;
    if (lexer.token == Token.NAME) {
      return named(value, at);
    }
    if (lexer.is('(') || lexer.is('[') || lexer.is('{')) {
      return bracketed(value.charAt(0), at);
    }
    Node leaf =
        switch (lexer.token) {
          case VARIABLE -> variable(value, at);
          case INTEGER, FRACTION -> number(false, at);
          case DOUBLE_QUOTED -> text(value, syntax.doubleQuotes, at);
          case BACK_QUOTED -> text(value, Syntax.Quotes.CODES, at);
          default -> throw unexpected("a term");
        };
    lexer.next();
    return leaf;
  }

  private @Nullable Node named(String name, int at) throws InputException {
    boolean bare = lexer.position() - at == name.length();
    lexer.next();
    boolean numeric = lexer.token == Token.INTEGER || lexer.token == Token.FRACTION;
    if (numeric && bare && name.equals("-") && lexer.start == lexer.previousEnd) {
      Node number = number(true, at);
      lexer.next();
      return number;
    }
    Node atom = Node.of(name, at);
    if (lexer.isAttached('(')) {
      return arguments(atom);
    }
    Operator prefix = syntax.operators.prefix(name);
    if (prefix == null && !isInfix()) {
      prefix = foreignPrefix(name);
    }
    if (prefix == null || !startsOperand()) {
      return atom;
    }
    // As in SWI-Prolog, X = \+ a needs no brackets.
    open(Opening.PREFIX, atom, Math.min(prefix.priority(), limit), Math.min(prefix.right(), limit));
    return null;
  }

  /**
   * The prefix operators of libraries and of other systems: any name that begins a directive, and
   * the negations. They apply only where the text would not parse without them.
   */
  private @Nullable Operator foreignPrefix(String name) {
    Frame outer = frames.peek();
    if (frames.size() == 1
        && outer != null
        && outer.opening == Opening.PREFIX
        && outer.functor.is(":-", 0)) {
      return DECLARATION;
    }
    boolean negates = name.equals("not") || name.equals("tnot") || name.equals("sk_not");
    return negates && (outer != null || !lexer.startsLine()) ? NEGATION : null;
  }

  private boolean isInfix() {
    return lexer.token == Token.NAME && syntax.operators.infix(lexer.value) != null;
  }

  private boolean startsOperand() {
    return switch (lexer.token) {
      case END, EOF -> false;
      case PUNCTUATION -> lexer.is('(') || lexer.is('[') || lexer.is('{');
      default ->
          !isInfix() || lexer.following() == '(' || syntax.operators.prefix(lexer.value) != null;
    };
  }

  private @Nullable Node bracketed(char bracket, int at) throws InputException {
    lexer.next();
    if (bracket != '(' && lexer.is(bracket == '[' ? ']' : '}')) {
      Node atom = Node.of(bracket == '[' ? Terms.NIL : "{}", at);
      lexer.next();
      return lexer.isAttached('(') ? arguments(atom) : atom;
    }
    Opening opening =
        bracket == '(' ? Opening.PARENTHESES : bracket == '[' ? Opening.LIST : Opening.BRACES;
    open(opening, Node.of("{}", at), 0, Operators.TOP);

    return null;
  }

  private @Nullable Node arguments(Node functor) throws InputException {
    lexer.next();
    if (lexer.is(')')) {
      lexer.next();
      return Node.leaf(Form.REFUSED, "a compound term with no arguments", functor.offset, 0);
    }
    open(Opening.ARGUMENTS, functor, 0, Operators.TOP);

    return null;
  }

  /** Applies an operator to {@code left}. Gives null if it needs more, and left if none fits. */
  private @Nullable Node extend(Node left) throws InputException {
    if (lexer.isAttached('(')) {
      return arguments(Node.leaf(Form.REFUSED, "a HiLog term", left.offset, 0));
    }
    if (lexer.start == lexer.previousEnd && continuesDict(left)) {
      return dict(left.offset);
    }
    String name = lexer.value;
    boolean separator = lexer.is(',') || lexer.is('|');
    if (separator ? endsOperand() : lexer.token != Token.NAME) {
      return left;
    }
    Operator infix = syntax.operators.infix(name);
    Operator postfix = syntax.operators.postfix(name);
    infix = infix == null && name.equals("from") ? FROM : infix;
    if (!fits(infix) && !fits(postfix)) {
      return left;
    }
    Node functor = Node.of(name, lexer.start);
    lexer.next();
    if (infix != null && fits(infix) && (!fits(postfix) || startsOperand())) {
      open(Opening.INFIX, functor, infix.priority(), infix.right()).parts.add(left);
      return null;
    }
    priority = postfix == null ? 0 : postfix.priority();
    return compound(functor, left);
  }

  /** Whether the comma or the bar that comes next separates arguments or elements. */
  private boolean endsOperand() {
    return within == Opening.LIST || (within == Opening.ARGUMENTS && lexer.is(','));
  }

  private boolean continuesDict(Node left) {
    boolean isDict = left.form == Form.VARIABLE || left.form == Form.REFUSED;
    return lexer.is('{')
        ? isDict || left.isAtom()
        : isDict && !frames.isEmpty() && lexer.token == Token.NAME && lexer.value.equals(".");
  }

  /** Reads the rest of SWI-Prolog's {@code Tag{...}} or {@code Dict.key}, so as to refuse it. */
  private @Nullable Node dict(int at) throws InputException {
    Node dict = Node.leaf(Form.REFUSED, "a dict", at, 0);
    boolean isLiteral = lexer.is('{');
    lexer.next();
    if (isLiteral && lexer.is('}')) {
      lexer.next();
      return dict;
    }
    open(isLiteral ? Opening.BRACES : Opening.INFIX, dict, 0, isLiteral ? Operators.TOP : 0);
    return null;
  }

  private boolean fits(@Nullable Operator operator) {
    return operator != null && operator.priority() <= limit && priority <= operator.left();
  }

  private Frame open(Opening opening, Node functor, int own, int inner) {
    Frame frame = new Frame(opening, functor, new ArrayList<>(2), own, limit, within);
    frames.push(frame);
    budget.limits().require(Limit.NESTING, frames.size());
    limit = inner;
    within = opening == Opening.PREFIX || opening == Opening.INFIX ? within : opening;
    return frame;
  }

  /** Gives an operand to the innermost frame. The result is null if that wants another. */
  private @Nullable Node close(Frame frame, Node operand) throws InputException {
    List<Node> parts = frame.parts;
    parts.add(operand);
    Opening opening = frame.opening;
    if ((opening == Opening.ARGUMENTS || opening == Opening.LIST) && lexer.is(',')) {
      lexer.next();
      return null;
    }
    frames.pop();
    limit = frame.outerLimit;
    within = frame.outerWithin;
    priority = frame.priority;
    if (opening == Opening.LIST && lexer.is('|')) {
      lexer.next();
      open(Opening.TAIL, frame.functor, 0, Operators.TOP).parts.addAll(parts);
      within = Opening.LIST;
      return null;
    }
    int at = frame.functor.offset;
    switch (opening) {
      case PARENTHESES -> {
        expect(')', "`)`");
        return operand;
      }
      case LIST -> {
        expect(']', "`,`, `|` or `]`");
        return Node.list(parts, Node.of(Terms.NIL, at), at);
      }
      case TAIL -> {
        expect(']', "`]`");
        return Node.list(parts.subList(0, parts.size() - 1), operand, at);
      }
      case ARGUMENTS -> expect(')', "`,` or `)`");
      case BRACES -> expect('}', "`}`");
      default -> {}
    }
    return frame.functor.isCallable()
        ? compound(frame.functor, parts.toArray(new Node[0]))
        : frame.functor;
  }

  private Node compound(Node functor, Node... arguments) {
    return !syntax.isLibrary && Primitives.isReserved(functor.name, terms)
        ? Node.leaf(Form.REFUSED, "the reserved name " + functor.name, functor.offset, 0)
        : Node.of(functor.name, functor.offset, arguments);
  }

  private void expect(char closing, String expected) throws InputException {
    if (!lexer.is(closing)) {
      throw unexpected(expected);
    }
    lexer.next();
  }

  private InputException unexpected(String expected) {
    return lexer.error(
        lexer.start,
        isInfix()
            ? "the operator " + lexer.describe() + " needs brackets here"
            : "expected " + expected + ", found " + lexer.describe());
  }

  private Node variable(String name, int at) {
    Integer number = name.equals("_") ? null : numbers.get(name);
    if (number == null) {
      number = variables.size();
      variables.add(name);
      numbers.put(name, number);
    }
    return Node.leaf(Form.VARIABLE, name, at, number);
  }

  private Node number(boolean negative, int at) {
    if (lexer.token == Token.FRACTION) {
      double value = Floats.parse(lexer.value);
      String kind = lexer.value.contains("r") ? "the rational " : "the float ";
      return Double.isNaN(value)
          ? Node.leaf(Form.REFUSED, kind + lexer.value, at, 0)
          : Node.leaf(Form.FLOAT, Floats.spell(negative ? -value : value), at, 0);
    }
    int id = terms.integer(negative ? lexer.integer.negate() : lexer.integer).id();
    return Node.leaf(Form.INTEGER, "", at, id);
  }

  private Node text(String text, Syntax.Quotes quotes, int at) {
    if (quotes == Syntax.Quotes.STRING) {
      return Node.leaf(Form.STRING, text, at, 0);
    }
    if (quotes == Syntax.Quotes.ATOM) {
      return Node.of(text, at);
    }
    List<Node> elements = Node.characters(text, quotes == Syntax.Quotes.CODES, at, terms);
    return Node.list(elements, Node.of(Terms.NIL, at), at);
  }
}
