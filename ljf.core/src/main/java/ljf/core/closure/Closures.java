package ljf.core.closure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import ljf.core.Budget;
import ljf.core.Closure;
import ljf.core.Goal;
import ljf.core.Problem;
import ljf.core.Rejection;
import ljf.core.Rejection.Reason;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.core.closure.Bindings.At;
import ljf.core.kripke.Kripke;
import ljf.core.model.Models;
import ljf.core.view.Closable;
import ljf.core.view.Parts;
import ljf.core.view.Predicate;
import ljf.core.view.Premise;
import ljf.core.view.Query;
import ljf.core.view.Rule;
import ljf.core.view.Way;

/**
 * The rule for closure steps, which is induction on the least fixed point of the program.
 *
 * <p>A group of tables is accepted if every instance of a clause whose head it excludes has a false
 * built-in, or a premise that this group or an earlier one excludes, or a negated premise that is
 * already true. What is excluded is then false in the well-founded model.
 */
public final class Closures {
  private final Problem problem;
  private final Bindings bindings;
  private final Closable closable;
  private final Knowledge knowledge;
  private final Models models;
  private final Budget budget;
  private final List<Kripke> countermodels = new ArrayList<>();
  private final Map<Predicate, Index<Way>> ways = new HashMap<>();
  private final Map<Predicate, Index<Term>> facts = new HashMap<>();

  /** With no lemma and no table yet. */
  public Closures(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    this.bindings = new Bindings(problem.terms(), budget);
    this.closable = new Closable(problem);
    this.models = new Models(problem, closable, budget);
    this.knowledge = new Knowledge(problem, bindings, closable, models);
  }

  /** The whole relations that are accepted so far. */
  public Models models() {
    return models;
  }

  /** Takes note of a lemma that the kernel has accepted at the root. */
  public void learn(Term lemma) {
    knowledge.learn(lemma);
  }

  /** Checks a step. After a rejection this object is of no further use. */
  public void accept(Closure step) throws Rejection {
    if (step instanceof Closure.Model model) {
      models.accept(model);
      return;
    } else if (step instanceof Closure.Countermodel countermodel) {
      countermodels.add(new Kripke(problem, countermodel.worlds(), budget));
      return;
    }
    List<Knowledge.Table> group = new ArrayList<>();
    for (Closure.Table table : ((Closure.Tables) step).tables()) {
      requireWellFormed(table);
      group.add(knowledge.suppose(table));
    }
    for (Knowledge.Table table : group) {
      requireClosed(table);
    }
    knowledge.accept();
  }

  private void requireWellFormed(Closure.Table table) throws Rejection {
    Term call = table.call();
    requirePattern(call, call);
    for (Term answer : table.answers()) {
      requirePattern(answer, call);
    }
    Optional<String> obstacle = closable.obstacle(problem.view().predicate(call));
    if (obstacle.isPresent()) {
      throw new Rejection(Reason.NOT_CLOSABLE, call).because(obstacle.get());
    }
  }

  private void requirePattern(Term atom, Term call) throws Rejection {
    boolean sameSymbol = atom.head() == call.head() && atom.arity() == call.arity();
    boolean isAtom = atom.pool() == problem.terms() && atom.isAtom() && atom.isClosed();
    if (!sameSymbol || !isAtom || !Parts.isFirstOrder(atom)) {
      throw new Rejection(Reason.BAD_TABLE, atom);
    }
  }

  private void requireClosed(Knowledge.Table table) throws Rejection {
    Predicate predicate = problem.view().predicate(table.call());
    Bindings.Mark start = bindings.mark();
    At call = bindings.fresh(table.call(), 0);
    Index<Term> given = facts.computeIfAbsent(predicate, key -> knowledge.atoms(key.facts()));
    for (Term fact : given.overlapping(call)) {
      if (bindings.overlaps(call, fact) && table.answers().covering(new At(fact, 0)).isEmpty()) {
        throw new Rejection(Reason.ESCAPES, table.call()).because("it lacks the fact " + fact);
      }
    }
    Bindings.Mark called = bindings.mark();
    for (Way way : ways.computeIfAbsent(predicate, this::index).overlapping(call)) {
      At head = bindings.fresh(way.head(), way.rule().variables());
      if (bindings.unify(head, call) && escapes(way, head, table.answers())) {
        throw new Rejection(Reason.ESCAPES, table.call())
            .because("it lacks " + bindings.resolve(head) + body(way, head));
      }
      bindings.undo(called);
    }
    bindings.undo(start);
  }

  private Index<Way> index(Predicate predicate) {
    return new Index<>(bindings, Way::head, predicate.ways());
  }

  /** Whether a formula is a ground negation or aggregate that the accepted tables show to hold. */
  public boolean establishes(Term formula) {
    boolean ground = formula.pool() == problem.terms() && Parts.isGround(formula);
    Query query = ground ? Query.of(formula, 0) : null;
    Query.Aggregate aggregate = query == null ? null : query.aggregate();
    if (query == null
        || !Parts.isFirstOrder(query.atom())
        || (aggregate != null && !Parts.isFirstOrder(aggregate.value()))) {
      return false;
    }
    Bindings.Mark start = bindings.mark();
    At atom = bindings.fresh(query.atom(), query.own());
    boolean holds =
        aggregate == null
            ? knowledge.excludes(atom)
            : knowledge.aggregate(aggregate, atom) == aggregate.result();
    bindings.undo(start);
    return holds;
  }

  /**
   * Checks that a goal has no answers but these, as one more rule with one more table.
   *
   * @param answers each with a value for every variable of the goal
   */
  public void requireNoOthers(Goal goal, List<List<Term>> answers) throws Rejection {
    if (countermodels.stream().anyMatch(each -> !each.forces(goal.formula()))) {
      return;
    } else if (!Closable.closesGoals(problem)) {
      throw new Rejection(Reason.OTHER_ANSWER, goal.formula())
          .because("no countermodel refutes it");
    }
    Rule rule = Rule.ofGoal(goal.formula());
    if (!Closable.isFirstOrder(rule)) {
      throw new Rejection(Reason.NOT_CLOSABLE, goal.formula()).because("it is not first-order");
    }
    Terms pool = problem.terms();
    Index<Term> table =
        knowledge.atoms(answers.stream().map(this::tuple).filter(Parts::isFirstOrder).toList());
    Term variables =
        tuple(IntStream.range(0, goal.variables().size()).mapToObj(pool::bound).toList());
    Bindings.Mark start = bindings.mark();
    for (Way way : rule.ways()) {
      At head = bindings.fresh(variables, rule.variables());
      if (escapes(way, head, table)) {
        throw new Rejection(Reason.OTHER_ANSWER, goal.formula())
            .because("it may hold" + body(way, head));
      }
      bindings.undo(start);
    }
  }

  private Term tuple(List<Term> values) {
    return problem.terms().apply("answer", values.toArray(new Term[0]));
  }

  private boolean escapes(Way way, At head, Index<Term> answers) {
    return new Matches(knowledge, bindings, head, way.literals()).escapes(answers);
  }

  /** The premises of the instance that escapes, in words. */
  private String body(Way way, At head) {
    List<Term> values = new ArrayList<>();
    for (int variable = way.rule().variables() - 1; variable >= 0; variable--) {
      values.add(bindings.resolve(new At(problem.terms().bound(variable), head.base())));
    }
    List<String> premises = new ArrayList<>();
    for (Premise.Literal literal : way.literals()) {
      premises.add(literal.formula().instantiate(values).toString());
    }
    return premises.isEmpty() ? "" : ", since nothing rules out " + String.join(", ", premises);
  }
}
