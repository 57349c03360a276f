package ljf.tmcd.compact;

import java.util.ArrayList;
import java.util.List;
import ljf.core.Budget;
import ljf.core.Term;

/**
 * The terms that both ends know, with all their parts, numbered in post-order of first occurrence.
 * Numbering waits until someone asks, so a certificate that spells no term pays almost nothing.
 */
final class Dictionary {
  private final Budget budget;
  private final List<Term> waiting = new ArrayList<>();
  private final List<Term> entries = new ArrayList<>();
  private final Numbering numbers = new Numbering();
  private final List<Term> todo = new ArrayList<>();

  Dictionary(Budget budget) {
    this.budget = budget;
  }

  void learn(Term term) {
    waiting.add(term);
  }

  /** How many entries come after {@code term}, or -1 if it is unknown. */
  int distance(Term term) {
    int size = size();
    int number = numbers.get(term);
    return number == Numbering.ABSENT ? -1 : size - 1 - number;
  }

  /** The entry at a distance below {@link #size}. */
  Term at(int distance) {
    return entries.get(size() - 1 - distance);
  }

  int size() {
    for (int i = 0; i < waiting.size(); i++) {
      enter(waiting.get(i));
    }
    waiting.clear();
    return entries.size();
  }

  private void enter(Term root) {
    todo.add(root);
    while (!todo.isEmpty()) {
      budget.tick();
      int height = todo.size();
      Term term = todo.get(height - 1);
      if (numbers.get(term) == Numbering.ABSENT) {
        for (int i = term.partCount() - 1; i >= 0; i--) {
          if (numbers.get(term.part(i)) == Numbering.ABSENT) {
            todo.add(term.part(i));
          }
        }
        if (todo.size() > height) {
          continue;
        }
        numbers.put(term, entries.size());
        entries.add(term);
      }
      todo.remove(height - 1);
    }
  }
}
