package ljf.tmcd.impl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import ljf.core.Term;
import ljf.core.Terms;
import ljf.tabling.Derivation;
import org.jspecify.annotations.Nullable;

/**
 * Finds a finished leaf that proves a goal again, up to a renaming of eigenvariables, from
 * hypotheses that are all in scope. The general question is subgraph matching, so this looks first
 * at the leaves of the same derivation, whose renaming is known, and then at the latest few with
 * the same goal.
 */
final class Sharing {
  private static final int CANDIDATES = 16;

  private record Finished(DraftLeaf leaf, List<Term> hypotheses) {}

  private final Branch branch;
  private final Eigenvariables eigenvariables;
  private final Map<Derivation, List<Finished>> byDerivation = new IdentityHashMap<>();
  private final Map<Term, List<Finished>> byShape = new HashMap<>();

  Sharing(Branch branch, Eigenvariables eigenvariables) {
    this.branch = branch;
    this.eigenvariables = eigenvariables;
  }

  /** Offers a leaf that has just been finished. */
  void offer(DraftLeaf leaf) {
    Finished finished =
        new Finished(leaf, leaf.support.stream().mapToObj(branch.hypotheses()::get).toList());
    byDerivation
        .computeIfAbsent(leaf.derivation.original(), key -> new ArrayList<>(1))
        .add(finished);
    byShape
        .computeIfAbsent(eigenvariables.shape(leaf.goal()), key -> new ArrayList<>(1))
        .add(finished);
  }

  /** Makes {@code leaf} a reuse of a finished one, if one fits. */
  boolean reuse(DraftLeaf leaf) {
    for (Finished earlier : latest(byDerivation.get(leaf.derivation.original()))) {
      if (adopt(leaf, earlier, translate(earlier, leaf.derivation))) {
        return true;
      }
    }
    for (Finished earlier : latest(byShape.get(eigenvariables.shape(leaf.goal())))) {
      Map<Term, Term> renaming = new HashMap<>();
      if (eigenvariables.match(earlier.leaf().goal(), leaf.goal(), renaming)
          && earlier.hypotheses().stream().allMatch(formula -> locate(formula, renaming))
          && adopt(leaf, earlier, renaming)) {
        return true;
      }
    }
    return false;
  }

  private static List<Finished> latest(@Nullable List<Finished> all) {
    return all == null ? List.of() : all.subList(Math.max(0, all.size() - CANDIDATES), all.size());
  }

  /** The renaming from one use of a derivation to another. */
  private Map<Term, Term> translate(Finished earlier, Derivation now) {
    Map<Term, Term> before = earlier.leaf().derivation.renaming();
    Map<Term, Term> renaming = new HashMap<>(now.renaming());
    renaming.keySet().removeAll(before.keySet());
    before.forEach((own, placed) -> renaming.put(placed, now.renaming().getOrDefault(own, own)));
    if (!renaming.isEmpty()) {
      BitSet mentioned = (BitSet) eigenvariables.of(earlier.leaf().goal()).clone();
      earlier.hypotheses().forEach(formula -> mentioned.or(eigenvariables.of(formula)));
      Terms terms = now.goal().pool();
      Map<Term, Term> needed = new HashMap<>();
      mentioned.stream()
          .mapToObj(terms::eigen)
          .forEach(variable -> needed.put(variable, renaming.getOrDefault(variable, variable)));
      return needed;
    }
    return renaming;
  }

  /** Extends the renaming so that {@code formula} is in scope: as it is, or else the latest fit. */
  private boolean locate(Term formula, Map<Term, Term> renaming) {
    Term renamed = formula.rename(renaming);
    if (branch.assumes(renamed) && eigenvariables.match(formula, renamed, renaming)) {
      return true;
    }
    List<Term> hypotheses = formula.eigenBound() == 0 ? List.of() : branch.hypotheses();
    for (int i = hypotheses.size() - 1; i >= 0; i--) {
      if (eigenvariables.match(formula, hypotheses.get(i), renaming)) {
        return true;
      }
    }
    return false;
  }

  private boolean adopt(DraftLeaf leaf, Finished earlier, Map<Term, Term> renaming) {
    renaming.entrySet().removeIf(entry -> entry.getKey() == entry.getValue());
    int scope = leaf.origin.scope;
    if (earlier.leaf().goal().rename(renaming) != leaf.goal()
        || !renaming.values().stream().allMatch(value -> value.eigenBound() <= scope)
        || !earlier.hypotheses().stream().allMatch(h -> branch.assumes(h.rename(renaming)))) {
      return false;
    }
    int depth = earlier.leaf().precedesFrom();
    if (depth < 0) {
      return false;
    }
    leaf.needs.set(depth);
    earlier.hypotheses().forEach(formula -> branch.useHypothesis(leaf, formula.rename(renaming)));
    renaming.values().forEach(value -> branch.mention(leaf, value));
    leaf.reused = earlier.leaf();
    leaf.renaming = renaming;
    leaf.uses.add(earlier.leaf());
    return true;
  }
}
