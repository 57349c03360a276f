package ljf.prove.datalog.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import ljf.core.Budget;
import ljf.core.Closure;
import ljf.core.Limit;
import ljf.core.Problem;
import ljf.core.Term;
import ljf.core.Undecided;
import ljf.core.model.Join;
import ljf.core.model.Rows;
import ljf.core.model.Source;
import ljf.core.model.Work;
import ljf.core.view.Closable;
import ljf.core.view.Predicate;
import ljf.core.view.Premise;
import ljf.core.view.Rule;
import ljf.core.view.Strata;
import ljf.core.view.Way;
import ljf.prove.Outcome;
import ljf.tabling.Stage;
import org.jspecify.annotations.Nullable;

/** The relations that the goals of a Datalog program depend on, as closure steps. */
public final class WholeModel {
  /** The steps of {@link Limit#SEARCH} that a computed value counts for. */
  private static final int VALUE_COST = 4;

  private static final long NANOS_BETWEEN_REPORTS = 200_000_000;

  private final Problem problem;
  private final Budget budget;
  private final Closable closable;
  private final Map<Predicate, Rows> finished = new ConcurrentHashMap<>();
  private final Map<Predicate, Planner.Shape> shapes = new HashMap<>();
  private final Set<Predicate> unsafe = new HashSet<>();

  /** The predicates of the stratum at hand that are unfolded. */
  final Set<Predicate> looping = new HashSet<>();

  private final int termsBefore;
  private String place = "";
  private long tuples;
  private long nextReport = System.nanoTime();

  private WholeModel(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    this.closable = new Closable(problem);
    this.termsBefore = problem.terms().size();
  }

  /** Computes the model. The kernel looks the goals up in it, so the outcome has no conclusion. */
  public static Outcome of(Problem problem, Budget budget) {
    Budget own = budget.fork();
    try {
      return Outcome.proved(List.of()).with(new WholeModel(problem, own).stages());
    } catch (Join.Unfit unfit) {
      return Outcome.stuck("no model has " + unfit.culprit + ": " + unfit.getMessage());
    } catch (Undecided stuck) {
      budget.poll();
      return Outcome.stuck(String.valueOf(stuck.getMessage()));
    } finally {
      own.cancel();
      budget.report("");
    }
  }

  private List<Stage> stages() {
    List<Rule> goals = problem.goals().stream().map(goal -> Rule.ofGoal(goal.formula())).toList();
    List<List<Predicate>> strata = new ArrayList<>(Strata.of(problem.view(), goals, budget));
    strata.forEach(stratum -> stratum.forEach(this::requireClosable));
    strata.removeIf(stratum -> stratum.get(0).rules().isEmpty());
    List<Stage> stages = new ArrayList<>();
    for (int i = 0; i < strata.size(); i++) {
      List<Predicate> stored = safe(strata.get(i));
      if (stored.isEmpty() && !isRecursive(strata.get(i))) {
        continue;
      } else if (stored.isEmpty()) {
        throw new Join.Unfit(
            strata.get(i).get(0).symbol(),
            "it is recursive, and a rule leaves a variable without a value");
      }
      looping.clear();
      strata.get(i).stream().filter(unsafe::contains).forEach(looping::add);
      place =
          "stratum %d of %d (%s)".formatted(i + 1, strata.size(), stored.get(0).symbol().name());
      finished.putAll(
          strata.get(i).stream().anyMatch(this::isChoice)
              ? choose(stored)
              : new Stratum(this, stored, false, Map.of()).evaluate());
      stages.add(
          new Stage(
              List.of(), new Closure.Model(0, stored.stream().map(this::extension).toList())));
    }
    return stages.isEmpty()
        ? List.of(new Stage(List.of(), new Closure.Model(0, List.of())))
        : stages;
  }

  /**
   * A stable model. The first run chooses each row that no earlier one beats. A later row may beat
   * an earlier one too, so it is run again with the choices judged by the last result.
   */
  private Map<Predicate, Rows> choose(List<Predicate> stored) {
    Map<Predicate, Rows> greedy = new Stratum(this, stored, true, Map.of()).evaluate();
    Map<Predicate, Rows> kept = new Stratum(this, stored, false, greedy).evaluate();
    Map<Predicate, Rows> again = new Stratum(this, stored, false, kept).evaluate();
    for (Predicate predicate : stored) {
      if (requireNonNull(kept.get(predicate)).size()
          != requireNonNull(again.get(predicate)).size()) {
        throw new Join.Unfit(
            predicate.symbol(), "which rows it keeps depends on rows that it drops");
      }
    }
    return kept;
  }

  private void requireClosable(Predicate predicate) {
    Optional<String> obstacle = closable.obstacle(predicate);
    if (obstacle.isPresent()) {
      throw new Join.Unfit(predicate.symbol(), obstacle.get());
    }
  }

  private boolean isRecursive(List<Predicate> stratum) {
    return stratum.size() > 1
        || Strata.callees(problem.view(), stratum.get(0).rules()).contains(stratum.get(0));
  }

  /** The members that have rows. To unfold one member may leave another unsafe. */
  private List<Predicate> safe(List<Predicate> stratum) {
    List<Predicate> left = new ArrayList<>(stratum);
    for (int before = -1; before != left.size(); ) {
      before = left.size();
      left.removeIf(member -> !isSafe(member));
    }
    return left;
  }

  /** Whether each rule gives all its variables a value. If not, joins unfold the predicate. */
  private boolean isSafe(Predicate predicate) {
    if (isChoice(predicate)) {
      return false;
    }
    Join.Store empty =
        (other, asking) -> {
          boolean unfolded = other != predicate && unsafe.contains(other);
          return unfolded ? null : Source.of(Rows.of(List.of(), other.arity()), false);
        };
    try {
      for (Way way : predicate.ways()) {
        join(empty, way)
            .body(Source.Share.ALL)
            .run(way.premises(List.of()), Map.of())
            .arguments(way.head());
      }
      return true;
    } catch (Join.Unfit unfit) {
      unsafe.add(predicate);
      return false;
    }
  }

  private Closure.Extension extension(Predicate predicate) {
    List<List<Integer>> orders = new ArrayList<>();
    predicate.ways().forEach(way -> orders.add(Planner.plan(way, shapes(way)).order()));
    return new Closure.Extension(
        predicate.symbol(), requireNonNull(finished.get(predicate)), orders);
  }

  Predicate predicate(Term atom) {
    return problem.view().predicate(atom);
  }

  boolean isChoice(Predicate predicate) {
    return problem.definitions().isChoice(predicate.symbol());
  }

  Join join(Join.Store store, Way way) {
    return new Join(problem, store, way.rule().variables(), new Work(budget, Long.MAX_VALUE));
  }

  private @Nullable Rows rows(Predicate predicate) {
    return predicate.rules().isEmpty()
        ? finished.computeIfAbsent(predicate, key -> Rows.of(key.facts(), key.arity()))
        : finished.get(predicate);
  }

  /** The source of a predicate of an earlier stratum, or null if it is to be unfolded. */
  @Nullable Source source(Predicate predicate) {
    Rows rows = rows(predicate);
    return rows == null ? null : Source.of(rows, false);
  }

  /** For each premise that is an atom of a finished relation, the shape of that. */
  Planner.@Nullable Shape[] shapes(Way way) {
    Planner.@Nullable Shape[] found = new Planner.Shape[way.literals().size()];
    for (int i = 0; i < found.length; i++) {
      if (way.literals().get(i) instanceof Premise.Atom atom) {
        Predicate predicate = predicate(atom.formula());
        Rows rows = rows(predicate);
        found[i] =
            rows == null ? null : shapes.computeIfAbsent(predicate, key -> Planner.Shape.of(rows));
      }
    }
    return found;
  }

  /** Counts the rows of a round. Only computed values can make a model infinite. */
  void derived(long rows) {
    tuples += rows;
    budget.tick();
    if (System.nanoTime() - nextReport >= 0) {
      nextReport = System.nanoTime() + NANOS_BETWEEN_REPORTS;
      budget.report(place + ", " + tuples + " tuples");
    }
    if ((long) (problem.terms().size() - termsBefore) * VALUE_COST
        > budget.limits().get(Limit.SEARCH)) {
      throw new Undecided(
          "the rules keep computing new values, and may never stop; raise " + Limit.SEARCH.flag());
    }
  }
}
