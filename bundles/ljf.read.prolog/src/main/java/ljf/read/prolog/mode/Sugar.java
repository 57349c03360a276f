package ljf.read.prolog.mode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ljf.core.Kind;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.read.prolog.Node;
import ljf.read.prolog.Node.Form;
import ljf.read.prolog.Refusal;
import ljf.read.prolog.value.Primitives;
import ljf.read.prolog.value.Solutions.Collector;
import org.jspecify.annotations.Nullable;

/** The predicates that stand for another goal, which is written in their place. */
final class Sugar {
  /** The predicates to which the order of a list is nothing. */
  private static final Set<String> INDIFFERENT =
      Set.of(
          "length/2", "sort/2", "msort/2", "sum_list/2", "sumlist/2", "max_list/2", "min_list/2");

  private final Body body;
  private final Frame frame;

  Sugar(Body body) {
    this.body = body;
    this.frame = body.frame;
  }

  /** The goal that a goal stands for, or null if it is none of these. */
  @Nullable Node expand(Node goal, String module, State state) throws Refusal {
    int at = goal.offset;
    Node[] args = goal.args;
    Node nil = Node.of(Terms.NIL, at);
    if (goal.is("forall", 2)) {
      return not(and(call(args[0]), not(call(args[1]))));
    } else if (goal.is("phrase", 2) || goal.is("phrase", 3)) {
      Node phrase =
          Node.phrase(frame.known(args[0], state), args[1], args.length == 3 ? args[2] : nil);
      boolean given = args[0].form == Form.VARIABLE && module.equals(Written.LIBRARY);
      return given ? Written.in(Written.USER, phrase) : phrase;
    }
    Node expanded =
        switch (goal.indicator()) {
          case "once/1" -> once(call(args[0]));
          case "ignore/1" -> Node.of(";", at, once(call(args[0])), Node.of("true", at));
          case "time/1" -> call(args[0]);
          case "^/2" -> call(args[1]);
          case "memberchk/2" -> once(Written.library("member", at, args));
          case "member/2" -> member(goal, state);
          case "findall/3" -> collect(Collector.FINDALL.fold(), args[0], args[1], args[2]);
          case "bagof/3" -> grouped(Collector.BAGOF, args[0], args[1], args[2], module, state);
          case "setof/3" -> grouped(Collector.SETOF, args[0], args[1], args[2], module, state);
          case "aggregate_all/3", "aggregate/3" -> aggregate(goal, module, state);
          case "copy_term/2" -> Node.of("=", at, copy(args[0], nil, state), args[1]);
          case "=../2" -> univ(args[0], args[1], state);
          case "format/3" -> format(args, state);
          default -> goal.name.equals(">>") && args.length >= 2 ? lambda(goal, state) : null;
        };
    frame.version.product.plain &= expanded == null;
    return expanded;
  }

  /** The first goal, with no need for order if it is a findall whose list only the second uses. */
  Node unordered(Node goal, Node next, Scope after, State state) throws Refusal {
    if (!goal.is("findall", 3) || !next.isCallable() || !INDIFFERENT.contains(next.indicator())) {
      return goal;
    }
    Term list = frame.term(goal.args[2], state);
    Catalog catalog = frame.analysis.catalog;
    if (list.kind() != Kind.BOUND
        || !state.has(list, Status.FREE)
        || list != frame.term(next.args[0], state)
        || state.leaves(frame.with(after.live(), next.args[1])).contains(list.index())
        || catalog.own(goal, after.module()) != null
        || catalog.own(next, after.module()) != null) {
      return goal;
    }
    Node template = next.name.equals("length") ? Node.of(Terms.NIL, goal.offset) : goal.args[0];
    return collect(Collector.BAG.fold(), template, goal.args[1], goal.args[2]);
  }

  /**
   * The tables for all the tails of a long list would be quadratic, so it is gone through by index.
   */
  private @Nullable Node member(Node goal, State state) throws Refusal {
    Term list = frame.term(goal.args[1], state);
    boolean isShort =
        list.kind() != Kind.BOUND && Primitives.elements(list) != null && !Primitives.isLong(list);
    if (!frame.analysis.isStrict
        || (frame.isLibrary() && frame.version.mode.procedure().name.matches("(lists:)?member"))
        || isShort
        || !state.isGround(list)
        || state.isGround(frame.term(goal.args[0], state))) {
      return null;
    }
    return Written.library("$member", goal.offset, goal.args);
  }

  /** bagof/3 and setof/3: one list for each value of the goal's other free variables. */
  private Node grouped(
      Collector collector, Node template, Node given, Node result, String module, State state)
      throws Refusal {
    int at = given.offset;
    BitSet bound = frame.with(new BitSet(), template);
    Node goal = quantified(given, bound, state);
    List<Integer> free = new ArrayList<>(state.leaves(frame.with(new BitSet(), goal)));
    free.removeAll(state.leaves(bound));
    free.removeIf(leaf -> state.status(leaf) == Status.GROUND);
    Runnable forget = frame.version.checkpoint();
    State after = state.fork();
    body.whole(call(goal), new Scope(module, frame.with(bound, goal), false, false), after);
    forget.run();
    Iterator<Status> ends = after.summary(free).iterator();
    free.removeIf(leaf -> ends.next() == Status.FREE);
    Node key = frame.node(Primitives.list(Formulas.variables(free, frame.terms), frame.terms), at);
    Node groups = frame.fresh(given);
    Node group = Node.of("-", at, key, result);
    Node all = collect(collector.fold(), Node.of("-", at, key, template), goal, groups);
    return and(
        all,
        free.isEmpty()
            ? Node.of("=", at, groups, Node.list(List.of(group), Node.of(Terms.NIL, at), at))
            : and(
                Node.of(BuiltIns.KNOWN, at, groups),
                Written.library("$element", at, group, groups)));
  }

  /** The goal under its quantifiers, whose variables it adds. */
  private Node quantified(Node given, BitSet bound, State state) throws Refusal {
    Node goal = frame.known(given, state);
    if (goal.is("^", 2)) {
      bound.or(frame.with(bound, goal.args[0]));
      return quantified(goal.args[1], bound, state);
    } else if (goal.is(":", 2)) {
      return Node.of(":", goal.offset, goal.args[0], quantified(goal.args[1], bound, state));
    } else if (Cuts.isConnective(goal) && goal.subterms().stream().anyMatch(Sugar::isQuantifier)) {
      throw new Refusal(goal.offset, "a ^ inside a goal", "put all quantifiers before the goal");
    }
    return goal;
  }

  private static boolean isQuantifier(Node node) {
    return node.is(",", 2) && (node.args[0].is("^", 2) || node.args[1].is("^", 2));
  }

  private Node aggregate(Node whole, String module, State state) throws Refusal {
    int at = whole.offset;
    Node what = frame.known(whole.args[0], state);
    Node goal = whole.args[1];
    Node result = whole.args[2];
    boolean all = whole.name.equals("aggregate_all");
    Node item = what.args.length == 0 ? Node.of(Terms.NIL, at) : what.args[0];
    String finish =
        switch (what.isCallable() ? what.indicator() : "") {
          case "count/0" -> "length";
          case "sum/1", "max/1", "min/1" -> what.name + "_list";
          case "bag/1" -> "=";
          case "set/1" -> "sort";
          case "max/2", "min/2" -> "$" + what.name + "_pair";
          default ->
              throw new Refusal(
                  what.offset,
                  "this aggregate",
                  "use count, sum, max, min, bag or set, each alone");
        };
    if (all && (what.is("count", 0) || what.is("set", 1))) {
      return collect(what.name, item, goal, result);
    }
    Node template = what.args.length == 2 ? Node.of("-", at, what.args) : item;
    Node list = frame.fresh(whole);
    Collector order = INDIFFERENT.contains(finish + "/2") ? Collector.BAG : Collector.FINDALL;
    boolean evaluates = what.is("max", 1) || what.is("min", 1);
    return and(
        all
            ? collect(order.fold(), template, goal, list)
            : grouped(Collector.BAGOF, template, goal, list, module, state),
        Written.library(evaluates ? "$" + what.name + "_value" : finish, at, list, result));
  }

  /** library(yall) calls a copy, in which only the variables before a slash stay the same. */
  private Node lambda(Node goal, State state) throws Refusal {
    int at = goal.offset;
    Node head = frame.known(goal.args[0], state);
    Node shared = head.is("/", 2) ? head.args[0] : Node.of(Terms.NIL, at);
    Node written = Node.of(">>", at, head.is("/", 2) ? head.args[1] : head, goal.args[1]);
    List<Integer> global = new ArrayList<>(state.leaves(frame.term(written, state)));
    global.removeAll(state.leaves(frame.term(shared, state)));
    if (frame.analysis.catalog.loads("yall")
        && frame.analysis.catalog.loads("apply_macros")
        && global.stream().anyMatch(leaf -> state.status(leaf) == Status.GROUND)) {
      throw new Refusal(
          at, "a compiled lambda with a global variable", "write it as Free/[X]>>Goal");
    }
    Node copy = copy(written, shared, state);
    List<Node> goals = new ArrayList<>();
    int next = 2;
    Node rest = copy.args[0];
    for (; rest.is(Terms.CONS, 2) && next < goal.args.length; rest = rest.args[1]) {
      goals.add(Node.of("=", at, rest.args[0], goal.args[next++]));
    }
    if (!rest.is(Terms.NIL, 0)) {
      throw new Refusal(
          at, "a lambda whose parameters are no list, or too many,", "write [X]>>Goal");
    }
    goals.add(call(copy.args[1]).with(Arrays.copyOfRange(goal.args, next, goal.args.length)));
    return Cuts.conjunction(goals, at);
  }

  private Node copy(Node original, Node kept, State state) throws Refusal {
    Term term = frame.term(original, state);
    List<Integer> shared = state.leaves(frame.term(kept, state));
    Map<Integer, Term> renaming = new HashMap<>();
    for (int leaf : state.leaves(term)) {
      if (state.status(leaf) == Status.ANY && !shared.contains(leaf)) {
        throw frame.unsure(original.offset, "a copy or a lambda", original, state);
      } else if (state.status(leaf) == Status.FREE && !shared.contains(leaf)) {
        renaming.put(leaf, frame.term(frame.fresh(original), state));
      }
    }
    return frame.node(
        Formulas.substitute(term, k -> renaming.getOrDefault(k, frame.terms.bound(k))),
        original.offset);
  }

  /** An equation, if the functor is known. Otherwise the library takes ground terms apart. */
  private @Nullable Node univ(Node whole, Node parts, State state) throws Refusal {
    int at = whole.offset;
    Node term = frame.node(frame.term(whole, state), at);
    List<Term> elements = Primitives.elements(frame.term(parts, state));
    if (term.isCallable()) {
      List<Node> list = new ArrayList<>(List.of(Node.of(term.name, at)));
      list.addAll(List.of(term.args));
      return Node.of("=", at, parts, Node.list(list, Node.of(Terms.NIL, at), at));
    } else if (elements == null || elements.isEmpty()) {
      return null;
    }
    Node[] nodes = elements.stream().map(each -> frame.node(each, at)).toArray(Node[]::new);
    if (nodes[0].isAtom()
        && !nodes[0].name.equals(Terms.NIL)
        && Primitives.canBuild(nodes[0].name, frame.terms)) {
      return Node.of("=", at, whole, nodes[0].with(Arrays.copyOfRange(nodes, 1, nodes.length)));
    } else if (!state.isGround(frame.term(whole, state))) {
      frame.want(elements.get(0));
    }
    return null;
  }

  private @Nullable Node format(Node[] args, State state) throws Refusal {
    Node sink = frame.node(frame.term(args[0], state), args[0].offset);
    return sink.args.length == 1 && Set.of("atom", "string", "codes", "chars").contains(sink.name)
        ? Written.library(
            "$format", sink.offset, Node.of(sink.name, sink.offset), sink.args[0], args[1], args[2])
        : null;
  }

  static Node collect(String fold, Node template, Node goal, Node result) {
    int at = goal.offset;
    return Node.of(BuiltIns.COLLECT, at, Node.of(fold, at), template, call(goal), result);
  }

  private static Node once(Node goal) {
    return Node.of("->", goal.offset, goal, Node.of("true", goal.offset));
  }

  private static Node call(Node goal) {
    return Node.of("call", goal.offset, goal);
  }

  private static Node not(Node goal) {
    return Node.of("\\+", goal.offset, goal);
  }

  private static Node and(Node one, Node other) {
    return Node.of(",", one.offset, one, other);
  }
}
