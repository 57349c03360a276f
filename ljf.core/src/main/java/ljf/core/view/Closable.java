package ljf.core.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ljf.core.Definitions;
import ljf.core.Problem;
import ljf.core.Term;

/**
 * The predicates of a problem that a table can close: those whose true atoms are just what their
 * clauses give, under any hypotheses that a proof may make, and by first-order unification.
 */
public final class Closable {
  private final Problem problem;
  private final Set<Predicate> assumable = new HashSet<>();
  private final Map<Predicate, Optional<String>> obstacles = new HashMap<>();

  /** Finds what the clauses and the goals may assume. */
  public Closable(Problem problem) {
    this.problem = problem;
    View view = problem.view();
    List<Rule> rules = new ArrayList<>();
    problem.goals().forEach(goal -> rules.add(Rule.ofGoal(goal.formula())));
    view.predicates().forEach(predicate -> rules.addAll(predicate.rules()));
    for (Rule rule : rules) {
      for (Premise.Literal literal : rule.literals()) {
        if (literal instanceof Premise.Nested) {
          Parts.atoms(literal.formula(), this::note);
        }
      }
    }
  }

  private void note(Term atom, boolean assumed) {
    if (assumed) {
      assumable.add(problem.view().predicate(atom));
    }
  }

  /** Why a predicate cannot be closed, as a clause of a sentence, or nothing if it can. */
  public synchronized Optional<String> obstacle(Predicate predicate) {
    return obstacles.computeIfAbsent(predicate, this::find);
  }

  private Optional<String> find(Predicate predicate) {
    if (!problem.definitions().isFull(predicate.symbol(), predicate.arity())
        || Query.RESERVED.contains(predicate.symbol().name())) {
      return Optional.of("it may have clauses that were not read");
    } else if (!problem.view().releasing().isEmpty()) {
      return Optional.of("the program has a clause whose head is no atom");
    } else if (assumable.contains(predicate)) {
      return Optional.of("an implication may add to it");
    } else if (!predicate.rules().stream().allMatch(Closable::isFirstOrder)) {
      return Optional.of("one of its clauses is not first-order");
    }
    return Optional.empty();
  }

  /**
   * Whether a goal is false once its premises are. That is not so in a theory, or where a clause
   * such as {@code p => false} may serve any goal: there only a countermodel refutes one.
   */
  public static boolean closesGoals(Problem problem) {
    return problem.definitions() != Definitions.THEORY && problem.view().releasing().isEmpty();
  }

  /** Whether the head and the premises of a rule are first-order, apart from nested goals. */
  public static boolean isFirstOrder(Rule rule) {
    List<Term> terms = new ArrayList<>(rule.isGoal() ? List.of() : List.of(rule.head()));
    for (Premise.Literal literal : rule.literals()) {
      if (literal instanceof Premise.Asked asked) {
        terms.add(asked.query().atom());
        Query.Aggregate aggregate = asked.query().aggregate();
        terms.addAll(
            aggregate == null ? List.of() : List.of(aggregate.result(), aggregate.value()));
      } else if (!(literal instanceof Premise.Nested)) {
        terms.add(literal.formula());
      }
    }
    return terms.stream().allMatch(Parts::isFirstOrder);
  }
}
