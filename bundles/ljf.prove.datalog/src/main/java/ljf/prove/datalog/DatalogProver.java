package ljf.prove.datalog;

import java.util.List;
import ljf.core.Budget;
import ljf.core.Claim;
import ljf.core.Goal;
import ljf.core.Problem;
import ljf.core.Undecided;
import ljf.core.view.Parts;
import ljf.core.view.Premise;
import ljf.prove.Outcome;
import ljf.prove.Prover;
import ljf.prove.datalog.model.WholeModel;
import ljf.tabling.Derivation;
import org.osgi.service.component.annotations.Component;

/**
 * Proves the goals of a function-free Horn program by semi-naive evaluation with demand. Where
 * closure steps are needed, it computes the {@link WholeModel} instead.
 */
@Component(property = "name=datalog")
public final class DatalogProver implements Prover {
  private static final int FITNESS = 40;

  /** For a whole model, where tables that follow the goal's calls would be smaller. */
  private static final int LAST_RESORT = 15;

  @Override
  public String name() {
    return "datalog";
  }

  @Override
  public int bestFitness() {
    return FITNESS;
  }

  @Override
  public int fitness(Problem problem) {
    if (problem.needsClosure()) {
      boolean whole =
          problem.claim() == Claim.ALL
              && problem.goals().stream().allMatch(DatalogProver::isRelation);
      return !problem.hasFreeOrder() ? 0 : whole ? FITNESS : LAST_RESORT;
    }
    if (Propagation.takes(problem)) {
      return FITNESS;
    }
    try {
      Budget budget = new Budget(problem.terms().limits());
      Demand.transform(new Rulebase(problem, true, budget), budget);
      return FITNESS;
    } catch (NotDatalog | Undecided declined) {
      return 0;
    }
  }

  /** Whether a goal asks for every row of a relation. */
  private static boolean isRelation(Goal goal) {
    List<Premise.Literal> body = ljf.core.view.Rule.ofGoal(goal.formula()).literals();
    return body.size() == 1
        && body.get(0) instanceof Premise.Atom atom
        && Parts.variables(atom.formula()).size() == atom.formula().arity();
  }

  @Override
  public boolean closes() {
    return true;
  }

  @Override
  public Outcome attempt(Problem problem, boolean all, Budget budget) {
    return problem.needsClosure()
        ? WholeModel.of(problem, budget)
        : Prover.super.attempt(problem, all, budget);
  }

  @Override
  public List<Derivation> prove(Problem problem, boolean all, Budget budget) {
    if (Propagation.takes(problem)) {
      return Propagation.prove(problem, budget);
    }
    try {
      Rulebase rulebase = new Rulebase(problem, all, budget);
      List<Rule> start = Demand.transform(rulebase, budget);
      return new Engine(problem, rulebase, budget).run(start, all);
    } catch (NotDatalog declined) {
      throw new Undecided("the prover datalog does not take " + declined.getMessage());
    }
  }
}
