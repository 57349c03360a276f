package ljf.tabling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ljf.core.Term;

/** A table ⟨A, ≺⟩ (Definition 1): a finite set of atoms with a strict partial order. Immutable. */
public final class Table {
  private final Map<Term, List<Term>> premises;
  private final Map<Term, Integer> levels = new HashMap<>();

  /**
   * The table whose order is the transitive closure of "is a premise of".
   *
   * @param premises the premises of each atom, all of which come before it in the map's order
   */
  public Table(Map<Term, List<Term>> premises) {
    Map<Term, List<Term>> copy = new LinkedHashMap<>();
    premises.forEach(
        (atom, below) -> {
          int level = 0;
          for (Term premise : below) {
            Integer lower = levels.get(premise);
            if (lower == null) {
              throw new IllegalArgumentException(premise + " does not come before " + atom);
            }
            level = Math.max(level, lower + 1);
          }
          levels.put(atom, level);
          copy.put(atom, List.copyOf(below));
        });
    this.premises = Collections.unmodifiableMap(copy);
  }

  /** Each atom, in a total order that extends ≺, with the atoms immediately before it. */
  public Map<Term, List<Term>> premises() {
    return premises;
  }

  /**
   * The lemmas of the successive multicuts of its multicut derivation (Definition 2): the ≺-minimal
   * atoms, then the minimal ones of the rest, and so on.
   */
  public List<List<Term>> multicuts() {
    List<List<Term>> multicuts = new ArrayList<>();
    for (Term atom : premises.keySet()) {
      int level = levels.getOrDefault(atom, 0);
      if (level == multicuts.size()) {
        multicuts.add(new ArrayList<>());
      }
      multicuts.get(level).add(atom);
    }
    return multicuts;
  }
}
