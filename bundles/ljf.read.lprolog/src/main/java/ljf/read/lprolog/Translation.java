package ljf.read.lprolog;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import ljf.core.Goal;
import ljf.core.Kind;
import ljf.core.Limit;
import ljf.core.Relation;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.core.view.Parts;
import ljf.core.view.Query;
import ljf.read.lprolog.Node.Form;
import org.jspecify.annotations.Nullable;

/** From the syntax tree of one clause or goal to a hereditary Harrop formula. */
final class Translation {
  /** A predicate, by its name in the logic, and the atom that mentions it. */
  record Use(String name, Node atom) {
    int arity() {
      return atom.arguments().size();
    }
  }

  private static final Set<String> CONNECTIVES =
      Set.of(",", ";", "&", "=>", ":-", "<=", "pi", "sigma", "!");

  private enum Role {
    CLAUSE,
    GOAL,
    TERM,
    NUMBER
  }

  /** The enclosing variables that stand for fresh constants, innermost first. */
  private record Names(Variable variable, @Nullable Names outer) {}

  /** A node to translate, under so many binders. */
  private record Visit(Node node, Role role, int depth, @Nullable Names names) {
    Visit at(Node part, Role its) {
      return new Visit(part, its, depth, names);
    }
  }

  /** Puts together the last {@code count} results. */
  private record Build(Kind kind, int count, Relation relation) {}

  /** Takes note of the last result, which is the atom of this use. */
  private record Noted(Use use) {}

  /** Negates the last result, which is the goal inside this node. */
  private record Negate(Node node, int depth) {}

  static final String HELPER = "$not#";

  private final Terms terms;
  private final IntSupplier helperNumbers;
  private final Signature signature;

  /** How the program writes each name and arity that the logic has for several of its own. */
  private final Map<String, String> spellings;

  /** Whether the program has clauses for a {@code not} of its own. */
  boolean definesNot;

  private final Sentence sentence;
  private final Deque<Object> todo = new ArrayDeque<>();
  private final Deque<Term> done = new ArrayDeque<>();

  /** The atoms that are goals. */
  final List<Use> calls = new ArrayList<>();

  /** The atoms that are heads, of the clause itself or of what it assumes. */
  final List<Use> heads = new ArrayList<>();

  /** The atom of each call and each head. */
  final Map<Use, Term> atoms = new HashMap<>();

  /** Each negation, and where it is written. */
  final Map<Term, Integer> negations = new LinkedHashMap<>();

  /** A clause for each negated goal that is more than an atom, or has variables of its own. */
  final List<Term> helpers = new ArrayList<>();

  Translation(
      Terms terms,
      Signature signature,
      Sentence sentence,
      IntSupplier helperNumbers,
      Map<String, String> spellings) {
    this.spellings = spellings;
    this.helperNumbers = helperNumbers;
    this.terms = terms;
    this.signature = signature;
    this.sentence = sentence;
  }

  /** The clause, with all its free variables quantified at the top. */
  Term clause() throws Refusal {
    Term formula = translate(Role.CLAUSE, sentence.variables());
    for (int i = 0; i < sentence.variables().size(); i++) {
      formula = terms.forall(formula);
    }
    return formula;
  }

  /** The goal, whose free variables are existential. Those that the user asks for come first. */
  Goal goal() throws Refusal {
    List<Variable> variables = new ArrayList<>();
    List<String> asked = new ArrayList<>();
    for (Variable variable : sentence.variables()) {
      if (variable.name.startsWith("_")) {
        variables.add(variable);
      } else {
        variables.add(asked.size(), variable);
        asked.add(variable.name);
      }
    }
    Term formula = translate(Role.GOAL, variables);
    for (int i = 0; i < variables.size(); i++) {
      formula = terms.exists(formula);
    }
    return new Goal(formula, asked);
  }

  private Term translate(Role role, List<Variable> variables) throws Refusal {
    for (int i = 0; i < variables.size(); i++) {
      variables.get(i).level = i;
    }
    todo.push(new Visit(sentence.term(), role, variables.size(), null));
    while (!todo.isEmpty()) {
      Object next = todo.pop();
      if (next instanceof Noted noted) {
        atoms.put(noted.use, done.element());
      } else if (next instanceof Negate negate) {
        done.push(negation(done.pop(), negate));
        negations.put(done.element(), negate.node.offset);
      } else if (!(next instanceof Visit visit)) {
        done.push(build((Build) next));
      } else if (visit.role == Role.CLAUSE || visit.role == Role.GOAL) {
        formula(visit.node.bare(), visit);
      } else {
        term(visit.node.bare(), visit);
      }
    }
    return done.pop();
  }

  /** A free variable that occurs nowhere else is the negation's own. */
  private Term negation(Term goal, Negate negate) {
    Set<Variable> own = new HashSet<>(sentence.variables());
    for (Deque<Node> rest = new ArrayDeque<>(List.of(sentence.term())); !rest.isEmpty(); ) {
      Node node = rest.pop();
      // The condition of an if stands in two places.
      if (node.form == Form.VARIABLE) {
        own.remove(node.variable());
      } else if (node != negate.node.argument(0)) {
        rest.addAll(node.parts);
      }
    }
    List<Integer> shared = new ArrayList<>(Parts.variables(goal));
    boolean hasOwn =
        shared.removeAll(own.stream().map(each -> negate.depth - 1 - each.level).toList());
    if (goal.isAtom() && !Query.isQuery(goal) && !hasOwn) {
      return Query.not(goal, 0);
    }
    Term[] arguments = shared.stream().map(terms::bound).toArray(Term[]::new);
    Term head = terms.apply(HELPER + helperNumbers.getAsInt(), arguments);
    Term clause = terms.implies(goal, head);
    while (!clause.isClosed()) {
      clause = terms.forall(clause);
    }
    helpers.add(clause);
    return Query.not(head, 0);
  }

  private Term build(Build build) {
    Term[] parts = new Term[build.count - 1];
    for (int i = parts.length - 1; i >= 0; i--) {
      parts[i] = done.pop();
    }
    Term first = done.pop();
    return switch (build.kind) {
      case AND_POS -> terms.andPos(first, parts[0]);
      case AND_NEG -> terms.andNeg(first, parts[0]);
      case OR -> terms.or(first, parts[0]);
      case IMPLIES -> terms.implies(first, parts[0]);
      case BUILTIN -> terms.builtin(build.relation, first, parts[0]);
      case FORALL -> terms.forall(first);
      case EXISTS -> terms.exists(first);
      case LAMBDA -> terms.lambda(first);
      default -> terms.apply(first, parts);
    };
  }

  private void binary(Kind kind, Relation relation, Visit left, Visit right) {
    todo.push(new Build(kind, 2, relation));
    todo.push(right);
    todo.push(left);
  }

  private void connective(Kind kind, Node node, Visit visit) {
    Visit left = visit.at(node.argument(0), visit.role);
    binary(kind, Relation.EQUAL, left, visit.at(node.argument(1), visit.role));
  }

  private void formula(Node node, Visit visit) throws Refusal {
    boolean isGoal = visit.role == Role.GOAL;
    boolean isOwn = node.head().form == Form.CONSTANT && isDeclared(node.head());
    isOwn |= node.indicator().equals("not/1") && definesNot;
    switch (isOwn && !node.head().name.equals(Terms.CONS) ? "" : node.indicator()) {
      case ",/2", Terms.CONS + "/2" ->
          connective(isGoal ? Kind.AND_POS : Kind.AND_NEG, node, visit);
      case "&/2" -> connective(Kind.AND_NEG, node, visit);
      case "=>/2" -> implication(node.argument(0), node.argument(1), visit);
      case ":-/2", "<=/2" -> implication(node.argument(1), node.argument(0), visit);
      case "pi/1" -> binder(Kind.FORALL, node.argument(0).bare(), isGoal, visit);
      case "true/0", Terms.NIL + "/0" -> done.push(terms.truth());
      case "not/1" -> {
        todo.push(new Negate(node, asGoal(node, visit).depth));
        todo.push(visit.at(node.argument(0), Role.GOAL));
      }
      case "!/0" -> throw new Refusal(node, "the cut (!)");
      case ";/2" -> connective(Kind.OR, node, asGoal(node, visit));
      case "sigma/1" -> binder(Kind.EXISTS, node.argument(0).bare(), false, asGoal(node, visit));
      case "fail/0", "false/0" -> {
        asGoal(node, visit);
        done.push(terms.falsity());
      }
      default -> atom(node, isOwn ? null : BuiltIns.relation(node.indicator()), visit);
    }
  }

  private static Visit asGoal(Node node, Visit visit) throws Refusal {
    if (visit.role != Role.GOAL) {
      throw new Refusal(node, "a clause or an assumption with `" + node.head().name + "` as head");
    }
    return visit;
  }

  private void implication(Node premise, Node conclusion, Visit visit) {
    Visit left = visit.at(premise, visit.role == Role.GOAL ? Role.CLAUSE : Role.GOAL);
    binary(Kind.IMPLIES, Relation.EQUAL, left, visit.at(conclusion, visit.role));
  }

  /** A quantifier or an abstraction. {@code pi p} is short for {@code pi x\ p x}. */
  private void binder(Kind kind, Node function, boolean isName, Visit visit) {
    boolean isWritten = function.form == Form.LAMBDA;
    Variable variable = isWritten ? function.variable() : new Variable("x", null);
    Node body =
        isWritten
            ? function.parts.get(0)
            : function.applied(List.of(Node.variable(variable, function.offset)));
    variable.level = visit.depth;
    todo.push(new Build(kind, 1, Relation.EQUAL));
    Names names = isName ? new Names(variable, visit.names) : visit.names;
    todo.push(new Visit(body, visit.role, visit.depth + 1, names));
  }

  private void atom(Node node, @Nullable Relation relation, Visit visit) throws Refusal {
    Node head = node.head();
    if (relation != null) {
      asGoal(node, visit);
      Role right = relation == Relation.EQUAL ? Role.TERM : Role.NUMBER;
      Visit left = visit.at(node.argument(0), relation == Relation.IS ? Role.TERM : right);
      binary(Kind.BUILTIN, relation, left, visit.at(node.argument(1), right));
      return;
    }
    if (head.form != Form.CONSTANT) {
      throw new Refusal(
          head,
          switch (head.form) {
            case VARIABLE -> "quantification over predicates (the variable " + head.name + ")";
            case REFUSED -> head.name;
            default -> "a formula whose head is not a predicate";
          });
    }
    Use use = new Use(name(head), node);
    if (use.name.startsWith(HELPER) || Query.RESERVED.contains(use.name)) {
      throw new Refusal(head, "the reserved name " + use.name);
    }
    (visit.role == Role.GOAL ? calls : heads).add(use);
    todo.push(new Noted(use));
    for (Node argument : node.arguments()) {
      if (visit.role == Role.CLAUSE
          && argument.form == Form.TYPED
          && !Variable.isVariable(argument.parts.get(1).name)
          && signature.isPolymorphic(use.name)) {
        throw new Refusal(argument, "choosing a clause by the type of an argument");
      }
    }
    term(node, visit.at(node, Role.TERM));
  }

  private void term(Node node, Visit visit) throws Refusal {
    Node head = node.head();
    if (visit.role == Role.NUMBER) {
      requireInteger(node);
    }
    if (node.form == Form.APPLY) {
      todo.push(new Build(Kind.APPLY, node.parts.size(), Relation.EQUAL));
      for (int i = node.parts.size() - 1; i > 0; i--) {
        todo.push(visit.at(node.parts.get(i), head.form == Form.CONSTANT ? visit.role : Role.TERM));
      }
    }
    switch (head.form) {
      case CONSTANT -> {
        String name = name(head);
        if (visit.role != Role.NUMBER) {
          requireOneSpelling(head, name, node.arguments().size());
        }
        done.push(terms.constant(name));
      }
      case VARIABLE -> done.push(variable(head.variable(), head == node, visit));
      case INTEGER -> {
        // Conversion is quadratic, so a literal that is sure to be too large is refused first.
        terms.limits().require(Limit.INTEGER_BITS, 3L * (head.name.length() - 2));
        done.push(terms.integer(new BigInteger(head.name)));
      }
      case STRING -> done.push(terms.string(head.name));
      case LAMBDA -> binder(Kind.LAMBDA, head, true, visit.at(head, Role.TERM));
      case APPLY -> todo.push(visit.at(head, Role.TERM));
      default -> throw new Refusal(head, head.name);
    }
    if (node.form == Form.APPLY && (head.form == Form.INTEGER || head.form == Form.STRING)) {
      throw new Refusal(head, "a number or a string with arguments");
    }
  }

  /**
   * In ELPI, {@code _} matches any term, so it may depend on the names that are bound around it.
   */
  private Term variable(Variable variable, boolean isAlone, Visit visit) {
    Deque<Term> names = new ArrayDeque<>();
    if (isAlone && sentence.isElpi() && variable.name.equals("_")) {
      for (Names each = visit.names; each != null; each = each.outer) {
        names.push(terms.bound(visit.depth - 1 - each.variable.level));
      }
    }
    return terms.apply(terms.bound(visit.depth - 1 - variable.level), names.toArray(new Term[0]));
  }

  private void requireInteger(Node node) throws Refusal {
    Node head = node.head();
    if (head.form == Form.STRING) {
      throw new Refusal(head, "a string in arithmetic");
    }
    if (head.form == Form.CONSTANT
        && (BuiltIns.FUNCTIONS.containsValue(head.name)
            || !BuiltIns.isArithmetic(name(head), node.arguments().size()))) {
      throw new Refusal(head, "the arithmetic function " + node.indicator());
    }
  }

  /** The logic calls {@code mod} {@code rem}, so a program's own {@code rem} would match it. */
  private void requireOneSpelling(Node constant, String name, int arity) throws Refusal {
    if (BuiltIns.isArithmetic(name, 2) || BuiltIns.isArithmetic(name, 1)) {
      String first = spellings.computeIfAbsent(name + "/" + arity, key -> constant.name);
      if (!first.equals(constant.name)) {
        throw new Refusal(
            constant,
            "using both `%s` and `%s` outside arithmetic".formatted(first, constant.name));
      }
    }
  }

  private boolean isDeclared(Node constant) {
    return signature.declares(sentence.scope().resolve(constant.name));
  }

  /** The name in the logic of a constant that stands in a term or heads an atom. */
  private String name(Node constant) throws Refusal {
    String name = sentence.scope().resolve(constant.name);
    if (!signature.declares(name)) {
      requireTerm(constant, name);
    }
    return signature.logical(name, sentence.isElpi());
  }

  /** Refuses the undeclared names that the language gives a meaning beyond terms. */
  private void requireTerm(Node constant, String name) throws Refusal {
    if (CONNECTIVES.contains(name)) {
      throw new Refusal(constant, "a formula as an argument (`" + name + "`)");
    }
    if (sentence.isElpi() && (name.startsWith("@") || name.equals("uvar") || name.equals("as"))) {
      throw new Refusal(
          constant, name.startsWith("@") ? "the macro " + name : "the pattern " + name);
    }
  }
}
