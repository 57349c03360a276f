package ljf.tmcd.impl;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import ljf.core.Kind;
import ljf.core.Term;

/** Compares terms up to their eigenvariables. An instance remembers what it has worked out. */
final class Eigenvariables {
  private static final BitSet NONE = new BitSet();

  private record Pair(Term pattern, Term target) {}

  private final Map<Term, BitSet> sets = new HashMap<>();
  private final Map<Term, Term> shapes = new HashMap<>();

  /** The numbers of the eigenvariables in {@code root}. The caller leaves the set as it is. */
  BitSet of(Term root) {
    Deque<Term> todo = new ArrayDeque<>();
    if (root.eigenBound() > 0) {
      todo.push(root);
    }
    while (!todo.isEmpty()) {
      Term term = todo.peek();
      int waiting = todo.size();
      BitSet set = new BitSet();
      if (term.kind() == Kind.EIGEN) {
        set.set(term.index());
      }
      for (int i = 0; i < term.partCount() && !sets.containsKey(term); i++) {
        BitSet known = term.part(i).eigenBound() == 0 ? NONE : sets.get(term.part(i));
        if (known == null) {
          todo.push(term.part(i));
        } else {
          set.or(known);
        }
      }
      if (todo.size() == waiting) {
        sets.putIfAbsent(todo.pop(), set);
      }
    }
    return sets.getOrDefault(root, NONE);
  }

  /** The term with all its eigenvariables made the same. Renamings of a term have its shape. */
  Term shape(Term term) {
    if (term.eigenBound() <= 1) {
      return term;
    }
    return shapes.computeIfAbsent(
        term,
        key -> {
          Map<Term, Term> same = new HashMap<>();
          of(key).stream().forEach(n -> same.put(key.pool().eigen(n), key.pool().eigen(0)));
          return key.rename(same);
        });
  }

  /** Extends {@code renaming} so that it takes {@code pattern} to {@code target}, if it can. */
  boolean match(Term pattern, Term target, Map<Term, Term> renaming) {
    if (pattern.eigenBound() == 0 || shape(pattern) != shape(target)) {
      return pattern == target;
    }
    Map<Term, Term> added = new HashMap<>();
    Set<Pair> seen = new HashSet<>();
    Deque<Pair> todo = new ArrayDeque<>();
    todo.push(new Pair(pattern, target));
    while (!todo.isEmpty()) {
      Pair pair = todo.pop();
      Term from = pair.pattern();
      if (from.kind() == Kind.EIGEN) {
        Term image = renaming.getOrDefault(from, added.computeIfAbsent(from, key -> pair.target()));
        if (image != pair.target()) {
          return false;
        }
      } else if (from.eigenBound() > 0 && seen.add(pair)) {
        for (int i = 0; i < from.partCount(); i++) {
          todo.push(new Pair(from.part(i), pair.target().part(i)));
        }
      }
    }
    renaming.putAll(added);
    return true;
  }
}
