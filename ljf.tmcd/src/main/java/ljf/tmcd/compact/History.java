package ljf.tmcd.compact;

import java.util.ArrayList;
import java.util.List;
import ljf.core.Budget;
import ljf.core.Term;

/** What the file has said so far. The writer and the reader keep it in step. */
final class History {
  /** For the terms in leaves and nodes. */
  final Dictionary leaves;

  /** For the terms that define shapes. It is apart, so that the other is seldom numbered. */
  final Dictionary shapes;

  private final ByTerm<List<Term>> atoms = new ByTerm<>();

  History(Budget budget) {
    leaves = new Dictionary(budget);
    shapes = new Dictionary(budget);
  }

  /** The goals so far that are atoms with this predicate symbol. The list goes on growing. */
  List<Term> atoms(Term symbol) {
    return atoms.get(symbol, () -> new ArrayList<>(1));
  }

  /** Records the goal of a leaf, and returns its position among the atoms, or -1. */
  int record(Term goal) {
    leaves.learn(goal);
    if (!goal.isAtom()) {
      return -1;
    }
    List<Term> list = atoms(goal.head());
    list.add(goal);
    return list.size() - 1;
  }
}
