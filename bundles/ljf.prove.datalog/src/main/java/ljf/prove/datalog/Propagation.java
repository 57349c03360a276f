package ljf.prove.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import ljf.core.Budget;
import ljf.core.Decision;
import ljf.core.Problem;
import ljf.core.Term;
import ljf.core.view.Premise;
import ljf.core.view.Rule;
import ljf.tabling.Derivation;
import org.jspecify.annotations.Nullable;

/**
 * Proves ground atoms from ground Horn rules in linear time, by counting the premises that each
 * rule still lacks (Dowling and Gallier). Unlike the {@link Engine}, it makes no object for a rule.
 *
 * <p>Layout: the rules that wait for an atom form a chain in {@code links}, which holds pairs of a
 * rule and the next link. {@code waiting} has the first link of each atom by its id, or 0.
 */
final class Propagation {
  private final List<Rule> rules = new ArrayList<>();
  private final Log links = new Log();
  private final int[] waiting;
  private final @Nullable Derivation[] derivations;
  private final List<Term> derived = new ArrayList<>();
  private int[] missing = Ints.NONE;

  private Propagation(int terms) {
    this.waiting = new int[terms];
    this.derivations = new Derivation[terms];
  }

  /** Whether the goals are atoms, and each rule has only ground atoms. */
  static boolean takes(Problem problem) {
    return problem.goals().stream().allMatch(goal -> goal.formula().isAtom())
        && problem.view().releasing().isEmpty()
        && problem.view().predicates().stream()
            .allMatch(each -> each.rules().stream().allMatch(Propagation::isPlain));
  }

  private static boolean isPlain(Rule rule) {
    return rule.body().stream().allMatch(Premise.Atom.class::isInstance);
  }

  /** A derivation of each goal that has one. */
  static List<Derivation> prove(Problem problem, Budget budget) {
    Propagation run = new Propagation(problem.terms().size());
    List<ljf.core.view.Predicate> predicates = problem.view().predicates();
    predicates.forEach(each -> each.facts().forEach(fact -> run.add(Derivation.fact(fact))));
    predicates.forEach(each -> each.rules().forEach(run::install));
    for (int next = 0; next < run.derived.size(); next++) {
      budget.tick();
      run.announce(run.derived.get(next));
    }
    return problem.goals().stream()
        .flatMap(goal -> Stream.ofNullable(run.derivations[goal.formula().id()]))
        .toList();
  }

  private void install(Rule rule) {
    missing = Ints.atLeast(missing, rules.size() + 1L);
    missing[rules.size()] = rule.body().size();
    for (Premise premise : rule.body()) {
      int atom = ((Premise.Atom) premise).formula().id();
      links.add(rules.size());
      links.add(waiting[atom]);
      waiting[atom] = links.size();
    }
    rules.add(rule);
    if (rule.body().isEmpty()) {
      add(new Fired(rule));
    }
  }

  private void announce(Term atom) {
    for (int link = waiting[atom.id()]; link != 0; link = links.get(link - 1)) {
      int rule = links.get(link - 2);
      if (--missing[rule] == 0) {
        add(new Fired(rules.get(rule)));
      }
    }
  }

  private void add(Derivation derivation) {
    if (derivations[derivation.goal().id()] == null) {
      derivations[derivation.goal().id()] = derivation;
      derived.add(derivation.goal());
    }
  }

  private final class Fired extends Derivation {
    private final Rule rule;

    Fired(Rule rule) {
      super(rule.head());
      this.rule = rule;
    }

    @Override
    public Decision decision() {
      return Decision.left(rule.source(), List.of());
    }

    @Override
    public List<Derivation> premises() {
      List<Derivation> premises = new ArrayList<>(rule.body().size());
      for (Premise premise : rule.body()) {
        premises.add(Objects.requireNonNull(derivations[((Premise.Atom) premise).formula().id()]));
      }
      return premises;
    }
  }
}
