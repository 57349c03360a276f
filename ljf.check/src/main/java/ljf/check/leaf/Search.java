package ljf.check.leaf;

import static ljf.check.leaf.Formulas.open;
import static ljf.check.leaf.Formulas.part;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import ljf.check.leaf.Catalog.Rule;
import ljf.check.leaf.State.Focus;
import ljf.check.leaf.State.Lookup;
import ljf.check.leaf.State.Sequent;
import ljf.check.leaf.State.Task;
import ljf.check.leaf.State.Turn;
import ljf.check.leaf.State.Witness;
import ljf.core.Decision;
import ljf.core.Decision.Side;
import ljf.core.Kind;
import ljf.core.Rejection.Reason;
import ljf.core.Term;
import ljf.tmcd.Node;
import ljf.unify.Closure;
import ljf.unify.Constraint;
import ljf.unify.Unifier;
import ljf.unify.Value;
import ljf.unify.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Finds, one after another, the decisions whose borders are lemmas or the given children. It runs
 * the rules with logic variables for the witnesses. Atoms wait until a disjunction or the end, and
 * the one with the fewest candidates is then looked up first.
 */
final class Search {
  /** How many waiting atoms are compared. */
  private static final int LOOKAHEAD = 8;

  private final Inquiry inquiry;
  private final Closure goal;
  private final List<Node> children;
  private final int depth;
  private final int scope;
  private final int firstEigenvariable;
  private final Unifier unifier;
  private final Backtracker<State> choices;

  /** Null unless the search is only to explain a failure. It then goes from left to right. */
  private final @Nullable Nearest nearest;

  private Search(
      Inquiry inquiry, Term goal, List<Node> children, int depth, @Nullable Nearest nearest) {
    this.inquiry = inquiry;
    this.children = children;
    this.depth = depth;
    this.nearest = nearest;
    this.scope = inquiry.site().scope();
    this.goal = Formulas.withVariables(goal, scope);
    this.unifier = new Unifier(goal.pool(), inquiry.site().budget());
    this.choices = new Backtracker<>(unifier, inquiry::step);
    int first = scope;
    for (Node child : children) {
      first = child.eigenvariables() > 0 ? child.firstEigenvariable() : first;
    }
    this.firstEigenvariable = first;
  }

  /** The search of a leaf, with D_l nested at most {@code depth} deep. */
  static Search ofLeaf(
      Inquiry inquiry, Term goal, List<Node> children, int depth, @Nullable Nearest nearest) {
    Search search = new Search(inquiry, goal, children, depth, nearest);
    search.choices.offerEach(inquiry.rules().releasing(), search::focusLeft);
    if (goal.isAtom()) {
      search.choices.offer(inquiry.rulesFor(search.goal, search.unifier)::next, search::focusLeft);
    } else {
      search.choices.offerEach(
          List.of(new Focus(search.goal)), task -> State.start(null, List.of(task)));
    }
    return search;
  }

  /** The search of an atom that is left out, by Horn clauses. Its loose indices are variables. */
  static Search ofAtom(Inquiry inquiry, Term atom, int depth) {
    Search search = new Search(inquiry, atom, List.of(), depth, null);
    search.choices.offer(
        inquiry.rulesFor(search.goal, search.unifier)::next,
        rule -> inquiry.isHorn(rule.clause()) ? search.focusLeft(rule) : null);
    return search;
  }

  /**
   * The next instance of the goal that may hold, with loose indices for its variables. It does not
   * carry the constraints on those, so its user may pick wrong values, and any leaves a doubt.
   */
  @Nullable Term nextInstance() {
    if (next() == null) {
      return null;
    }
    Term instance = unifier.freeze(goal).terms()[0];
    if (!instance.isClosed() && !unifier.delayed().isEmpty()) {
      inquiry.doubt(Formulas.existential(formula(unifier.delayed().get(0))));
    }
    return instance;
  }

  private Term formula(Constraint constraint) {
    Term[] sides = unifier.freeze(constraint.left(), constraint.right()).terms();
    return goal.term().pool().builtin(constraint.relation(), sides[0], sides[1]);
  }

  /** The next decision that may close the goal. */
  @Nullable Decision nextDecision() {
    State found = next();
    while (found != null && !settle(found)) {
      found = next();
    }
    if (found == null) {
      return null;
    }
    List<Term> witnesses = new ArrayList<>();
    List<Side> sides = new ArrayList<>();
    for (Task choice : Chain.oldestFirst(found.choices())) {
      if (choice instanceof Witness witness) {
        witnesses.add(unifier.close(witness.value()));
      } else {
        sides.add(((Turn) choice).side());
      }
    }
    return new Decision(found.focus(), witnesses, sides, firstEigenvariable);
  }

  /** Meets the delayed constraints. A closed one never holds; any other leaves a doubt. */
  private boolean settle(State state) {
    if (unifier.settle()) {
      return true;
    }
    Term doubt = goal.term();
    for (Constraint constraint : unifier.delayed()) {
      doubt = formula(constraint);
      if (doubt.isClosed()) {
        fail(state, Reason.NOT_TRUE, Value.of(doubt));
        return false;
      }
    }
    inquiry.doubt(Formulas.existential(doubt));
    return false;
  }

  private @Nullable State next() {
    State state = choices.retry();
    while (state != null) {
      inquiry.step();
      Chain<Task> todo = state.todo();
      if (todo != null) {
        state = run(todo.top(), state.with(todo.rest()));
      } else if (state.atoms() != null) {
        state = state.lookingUp();
      } else if (state.children() == children.size()) {
        return state;
      } else {
        state =
            fail(
                state, Reason.UNUSED_CHILD, Value.of(children.get(state.children()).goal().goal()));
      }
      state = state == null ? choices.retry() : state;
    }
    return null;
  }

  /** The next state, or null after a failure or an offer of choices. */
  private @Nullable State run(Task task, State state) {
    if (task instanceof Focus focus) {
      return focusRight(focus.formula(), state);
    }
    if (task instanceof Sequent sequent) {
      Chain<Closure> theta = sequent.theta();
      return theta == null ? decomposeRight(sequent, state) : decomposeLeft(sequent, theta, state);
    }
    return task instanceof Lookup lookup ? lookUp(lookup.atoms(), state) : state.choosing(task);
  }

  /** D_l. The head is unified before any premise is looked at. */
  private @Nullable State focusLeft(Rule rule) {
    if (!inquiry.site().use(rule.clause())) {
      return null;
    }
    List<Task> tasks = new ArrayList<>();
    Iterator<Side> sides = Chain.oldestFirst(rule.sides()).iterator();
    Closure formula = Value.of(rule.clause());
    while (formula.term().hasNegativeConnective()) {
      if (formula.term().kind() == Kind.FORALL) {
        Variable witness = new Variable(scope);
        tasks.add(new Witness(witness));
        formula = open(formula, witness);
      } else if (formula.term().kind() == Kind.IMPLIES) {
        tasks.add(new Focus(part(formula, 0)));
        formula = part(formula, 1);
      } else {
        Side side = sides.next();
        tasks.add(new Turn(side));
        formula = part(formula, side.ordinal());
      }
    }
    if (!formula.term().isAtom()) {
      tasks.add(new Sequent(null, new Chain<>(formula, null), goal, 0));
    } else if (!unifier.unify(formula, goal)) {
      return null;
    }
    return State.start(rule.clause(), tasks);
  }

  private @Nullable State focusRight(Closure formula, State state) {
    Kind kind = formula.term().kind();
    if (state.atoms() != null && (kind == Kind.OR || (kind == Kind.BUILTIN && nearest != null))) {
      return state.then(new Focus(formula)).lookingUp();
    }
    return switch (kind) {
      case TRUE -> state;
      case FALSE -> fail(state, Reason.NOT_TRUE, formula);
      case AND_POS -> state.then(new Focus(part(formula, 0)), new Focus(part(formula, 1)));
      case BUILTIN -> builtin(formula, state);
      case EXISTS -> {
        Variable witness = new Variable(scope);
        yield state.then(new Witness(witness), new Focus(open(formula, witness)));
      }
      case OR -> {
        choices.offerEach(
            List.of(Side.FIRST, Side.SECOND),
            side -> state.then(new Turn(side), new Focus(part(formula, side.ordinal()))));
        yield null;
      }
      default -> decomposeRight(new Sequent(null, null, formula, 0), state);
    };
  }

  private @Nullable State builtin(Closure formula, State state) {
    int mark = unifier.mark();
    if (unifier.require(
        formula.term().relation(), Formulas.side(formula, 0), Formulas.side(formula, 1))) {
      return state.met(0);
    }
    unifier.undo(mark);
    return fail(state, Reason.NOT_TRUE, formula);
  }

  private State decomposeLeft(Sequent sequent, Chain<Closure> theta, State state) {
    Closure formula = theta.top();
    return switch (formula.term().kind()) {
      case FALSE -> state;
      case TRUE -> state.then(replace(sequent, theta, 0));
      case AND_POS -> state.then(replace(sequent, theta, 0, part(formula, 0), part(formula, 1)));
      case EXISTS -> state.then(replace(sequent, theta, 1, fresh(formula, sequent)));
      case OR ->
          state.then(
              replace(sequent, theta, 0, part(formula, 0)),
              replace(sequent, theta, 0, part(formula, 1)));
      default -> {
        Chain<Closure> stored = new Chain<>(formula, sequent.stored());
        yield state.then(new Sequent(stored, theta.rest(), sequent.right(), sequent.made()));
      }
    };
  }

  private static Sequent replace(Sequent sequent, Chain<Closure> theta, int made, Closure... by) {
    Chain<Closure> longer = Chain.of(List.of(by), theta.rest());
    return new Sequent(sequent.stored(), longer, sequent.right(), sequent.made() + made);
  }

  private @Nullable State decomposeRight(Sequent sequent, State state) {
    Closure right = sequent.right();
    Chain<Closure> stored = sequent.stored();
    int made = sequent.made();
    return switch (right.term().kind()) {
      case FORALL -> state.then(new Sequent(stored, null, fresh(right, sequent), made + 1));
      case IMPLIES ->
          state.then(new Sequent(stored, new Chain<>(part(right, 0), null), part(right, 1), made));
      case AND_NEG ->
          state.then(
              new Sequent(stored, null, part(right, 0), made),
              new Sequent(stored, null, part(right, 1), made));
      default -> border(sequent, state);
    };
  }

  private Closure fresh(Closure quantifier, Sequent sequent) {
    return open(
        quantifier, Value.of(inquiry.site().eigenvariable(firstEigenvariable, sequent.made())));
  }

  /** A border is the next child, or else an atom that is a lemma. */
  private @Nullable State border(Sequent border, State state) {
    Closure right = border.right();
    boolean atomic = right.term().isAtom();
    Node child = state.children() < children.size() ? children.get(state.children()) : null;
    List<Closure> stored = Chain.oldestFirst(border.stored());
    if (!atomic || !stored.isEmpty() || border.made() > 0) {
      fail(state, Reason.NO_CHILD, () -> Site.sequent(closeAll(stored), unifier.close(right)));
    }
    if (child == null
        || child.eigenvariables() != border.made()
        || child.assumed().size() != stored.size()) {
      return atomic ? state.needing(right) : null;
    }
    choices.offerEach(atomic ? List.of(right) : List.of(), state::needing);
    boolean fits = Formulas.unify(right, Value.of(child.goal().goal()), unifier, inquiry::step);
    for (int i = 0; fits && i < stored.size(); i++) {
      fits =
          Formulas.unify(stored.get(i), Value.of(child.assumed().get(i)), unifier, inquiry::step);
    }
    return fits ? state.met(1) : null;
  }

  private List<Term> closeAll(List<Closure> formulas) {
    return formulas.stream().map(unifier::close).toList();
  }

  /** Offers the ways to meet the most constrained of the first few atoms. */
  private @Nullable State lookUp(Chain<Closure> atoms, State state) {
    List<Closure> first = new ArrayList<>();
    Chain<Closure> rest = atoms.rest();
    first.add(atoms.top());
    Inquiry.Options best = inquiry.options(atoms.top(), depth - 1, unifier);
    int chosen = 0;
    while (rest != null && nearest == null && best.cost() > 1 && first.size() < LOOKAHEAD) {
      Inquiry.Options other = inquiry.options(rest.top(), depth - 1, unifier);
      if (other.cost() < best.cost()) {
        best = other;
        chosen = first.size();
      }
      first.add(rest.top());
      rest = rest.rest();
    }
    Closure atom = first.remove(chosen);
    Chain<Closure> others = Chain.of(first, rest);
    State next = (others == null ? state : state.then(new Lookup(others))).met(0);
    fail(state, Reason.MISSING_ATOM, atom);
    choices.offer(
        best.instances(),
        instance -> unifier.unify(atom, Formulas.withVariables(instance, scope)) ? next : null);
    return null;
  }

  private @Nullable State fail(State state, Reason reason, Closure offender) {
    return fail(state, reason, () -> Formulas.existential(offender, unifier));
  }

  /** Notes why the search ends here, if it does. A state that gets further replaces the note. */
  private @Nullable State fail(State state, Reason reason, Supplier<Term> offender) {
    if (nearest != null) {
      nearest.note(state, reason, offender);
    }
    return null;
  }
}
