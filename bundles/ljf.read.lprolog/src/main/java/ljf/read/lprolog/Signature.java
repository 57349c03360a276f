package ljf.read.lprolog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ljf.core.Budget;
import ljf.core.Limit;
import ljf.core.Terms;
import ljf.io.InputException;
import ljf.io.diagnosis.Reach;
import ljf.read.lprolog.Node.Form;

/** The declared kinds, type abbreviations and types of constants, by their names in the logic. */
final class Signature {
  private record Declaration(Token name, List<String> parameters, Sentence type) {
    String resolved(String sort) {
      return type.scope().resolve(sort + name.text());
    }

    InputException error(String problem) {
      return type.source().error(name.offset(), problem);
    }
  }

  /** A written type that {@code target} is to become, within so many abbreviations. */
  private record Task(Sentence type, Map<String, Type> variables, Type target, int depth) {}

  private final Budget budget;
  private final List<Declaration> kindList = new ArrayList<>();
  private final List<Declaration> abbreviationList = new ArrayList<>();
  private final List<Declaration> constantList = new ArrayList<>();
  private final Map<String, Integer> arities = new HashMap<>();
  private final Map<String, Declaration> abbreviations = new HashMap<>();
  private final Map<String, Declaration> constants = new LinkedHashMap<>();

  /** Types with no variable, which every use can share. */
  private final Map<String, Type> fixed = new HashMap<>();

  /** Constants with several types, as ELPI allows. Their uses are not checked. */
  private final Set<String> overloaded = new HashSet<>();

  Signature(Budget budget) {
    this.budget = budget;
  }

  void addKind(Token name, Sentence kind) {
    kindList.add(new Declaration(name, List.of(), kind));
  }

  void addAbbreviation(Token name, List<String> parameters, Sentence type) {
    abbreviationList.add(new Declaration(name, parameters, type));
  }

  void addConstant(Token name, Sentence type) {
    constantList.add(new Declaration(name, List.of(), type));
  }

  /** Checks the declarations once all are read, and makes the declared predicates known. */
  void settle(Reach reach) throws InputException {
    arities.put(Scope.KIND + "list", 1);
    for (Declaration kind : kindList) {
      int arity = 0;
      Node rest = kind.type.term();
      for (; rest.indicator().equals("->/2") && isSort(rest.argument(0)); rest = rest.argument(1)) {
        arity++;
      }
      if (!isSort(rest)) {
        throw kind.type.error(rest, "a kind is `type`, or `type -> type`, and so on");
      }
      arities.put(kind.resolved(Scope.KIND), arity);
    }
    for (Declaration abbreviation : abbreviationList) {
      abbreviations.put(abbreviation.resolved(Scope.KIND), abbreviation);
    }
    for (Declaration constant : constantList) {
      settle(constant, reach);
    }
  }

  private static boolean isSort(Node node) {
    return node.indicator().equals("type/0");
  }

  private void settle(Declaration constant, Reach reach) throws InputException {
    String name = constant.resolved("");
    Type type = convert(constant.type, new HashMap<>());
    Declaration earlier = constants.putIfAbsent(name, constant);
    if (type.predicateArity() >= 0) {
      reach.predicate(name, type.predicateArity()).define();
    }
    if (earlier == null) {
      if (type.variables().isEmpty()) {
        fixed.put(name, type);
      }
      return;
    }
    String before = convert(earlier.type, new HashMap<>()).text(new ArrayList<>());
    if (!before.equals(type.text(new ArrayList<>()))) {
      if (!constant.type.isElpi()) {
        String place = earlier.type.source().place(earlier.name.offset()).toString();
        throw constant.error(
            constant.name.text() + " already has the type " + before + ", from " + place);
      }
      overloaded.add(name);
    }
  }

  /** What the logic calls a constant: a built-in function may have another name there. */
  String logical(String name, boolean isElpi) {
    return declares(name) ? name : BuiltIns.function(name, isElpi);
  }

  /** Whether no constant has a declared type. */
  boolean isEmpty() {
    return constants.isEmpty();
  }

  boolean declares(String name) {
    return constants.containsKey(name);
  }

  boolean isPolymorphic(String name) {
    return declares(name) && !fixed.containsKey(name);
  }

  /** A fresh instance of the type of a constant. One with no declaration fits anywhere. */
  Type typeOf(String name) throws InputException {
    Declaration declaration = constants.get(name);
    if (declaration == null) {
      return builtIn(name);
    }
    if (overloaded.contains(name)) {
      return Type.variable();
    }
    Type type = fixed.get(name);
    return type != null ? type : convert(declaration.type, new HashMap<>());
  }

  private static Type builtIn(String name) {
    Type any = Type.variable();
    Type list = new Type("list", List.of(any));
    return switch (name) {
      case ",", ";", "&" -> binary(Type.FORMULA, Type.FORMULA, Type.FORMULA);
      case "pi", "sigma" -> Type.arrow(Type.arrow(any, Type.FORMULA), Type.FORMULA);
      case "=", "is", "<", ">", "=<", ">=" -> binary(any, any, Type.FORMULA);
      case "+", "-", "*" -> binary(any, any, any);
      case "div", "mod" -> binary(Type.INTEGER, Type.INTEGER, Type.INTEGER);
      case "~" -> Type.arrow(any, any);
      // The premise is a formula or, in ELPI, a list of them.
      case "=>" -> binary(any, Type.FORMULA, Type.FORMULA);
      case ":-", "<=" -> binary(Type.FORMULA, any, Type.FORMULA);
      case Terms.CONS -> binary(any, list, list);
      case Terms.NIL -> list;
      default -> any;
    };
  }

  private static Type binary(Type left, Type right, Type result) {
    return Type.arrow(left, Type.arrow(right, result));
  }

  /** The type that is written, with its abbreviations expanded and its variables as given. */
  Type convert(Sentence written, Map<String, Type> variables) throws InputException {
    Type result = Type.variable();
    Deque<Task> todo = new ArrayDeque<>(List.of(new Task(written, variables, result, 0)));
    for (long steps = 0; !todo.isEmpty(); steps++) {
      budget.limits().require(Limit.UNFOLDED, steps);
      Task task = todo.pop();
      task.target.unify(level(task, todo), budget);
    }
    return result;
  }

  /** The top of a written type. Its arguments are variables, which later tasks bind. */
  private Type level(Task task, Deque<Task> todo) throws InputException {
    Node node = task.type.term();
    String name = node.head().name;
    int count = node.arguments().size();
    if (node.head().form != Form.CONSTANT || (Variable.isVariable(name) && count > 0)) {
      throw task.type.error(node, "this is not a type");
    }
    if (Variable.isVariable(name) && !name.equals("_")) {
      return task.variables.computeIfAbsent(name, unseen -> Type.variable());
    }
    String key = task.type.scope().resolve(Scope.KIND + name);
    Declaration abbreviation = abbreviations.get(key);
    boolean isOwn = abbreviation != null || arities.containsKey(key);
    if (!isOwn && Set.of("_", "any", "variadic", "ctype").contains(name)) {
      return Type.variable();
    }
    int arity =
        abbreviation == null ? arities.getOrDefault(key, count) : abbreviation.parameters.size();
    if (count != arity) {
      String wanted = arity + (arity == 1 ? " argument" : " arguments");
      throw task.type.error(node, "the type " + name + " takes " + wanted + ", not " + count);
    }
    List<Type> arguments = new ArrayList<>();
    Map<String, Type> parameters = new HashMap<>();
    for (int i = 0; i < count; i++) {
      arguments.add(Type.variable());
      todo.push(
          new Task(task.type.with(node.argument(i)), task.variables, arguments.get(i), task.depth));
      if (abbreviation != null) {
        parameters.put(abbreviation.parameters.get(i), arguments.get(i));
      }
    }
    if (abbreviation == null) {
      boolean isFormula = name.equals("prop") && !isOwn;
      return isFormula ? Type.FORMULA : new Type(key.substring(Scope.KIND.length()), arguments);
    }
    if (task.depth > abbreviations.size()) {
      throw abbreviation.error("the abbreviation " + name + " is defined by itself");
    }
    Type expansion = Type.variable();
    todo.push(new Task(abbreviation.type, parameters, expansion, task.depth + 1));
    return expansion;
  }
}
