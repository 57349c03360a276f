package ljf.prove;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import ljf.core.Budget;
import ljf.core.Problem;
import ljf.core.Undecided;
import ljf.tabling.Derivation;

/** Chooses among provers. */
public final class Portfolio {
  private record Candidate(Prover prover, int fitness) {}

  private Portfolio() {}

  /**
   * As {@link Prover#prove}, by the fittest prover, and by the next each time one gives up while
   * there is time left. If all give up, the reason is that of the first.
   */
  public static List<Derivation> prove(
      Collection<Prover> provers, Problem problem, boolean all, Budget budget) {
    List<Candidate> candidates = new ArrayList<>();
    provers.forEach(prover -> candidates.add(new Candidate(prover, prover.fitness(problem))));
    candidates.removeIf(candidate -> candidate.fitness() <= 0);
    candidates.sort(Comparator.comparingInt(Candidate::fitness).reversed());
    Undecided first = null;
    for (Candidate candidate : candidates) {
      try {
        return candidate.prover().prove(problem, all, budget);
      } catch (Undecided undecided) {
        budget.poll();
        first = first == null ? undecided : first;
      }
    }
    List<String> names = provers.stream().map(Prover::name).sorted().toList();
    throw first != null ? first : new Undecided("no prover among " + names + " takes this problem");
  }
}
