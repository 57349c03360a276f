package ljf.tmcd.compact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ljf.core.Budget;
import ljf.core.Term;

/** What the file has said so far. The writer and the reader keep it in step. */
final class History {
  /** For the terms in leaves and nodes. */
  final Dictionary leaves;

  /** For the terms that define shapes. It is apart, so that the other is seldom numbered. */
  final Dictionary shapes;

  private final Map<Term, List<Term>> atoms = new HashMap<>();

  History(Budget budget) {
    leaves = new Dictionary(budget);
    shapes = new Dictionary(budget);
  }

  /** The goals so far that are atoms with this predicate symbol. The list goes on growing. */
  List<Term> atoms(Term symbol) {
    List<Term> list = atoms.get(symbol);
    if (list == null) {
      list = new ArrayList<>();
      atoms.put(symbol, list);
    }
    return list;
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
