package ljf.check.leaf;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import ljf.check.leaf.Catalog.Rule;
import ljf.check.leaf.Index.Candidates;
import ljf.core.Decision;
import ljf.core.Limit;
import ljf.core.Rejection;
import ljf.core.Rejection.Reason;
import ljf.core.Term;
import ljf.core.Undecided;
import ljf.tabling.internal.Horn;
import ljf.tmcd.Leaf;
import ljf.unify.Closure;
import ljf.unify.Unifier;
import org.jspecify.annotations.Nullable;

/** The completion of one leaf. All its searches share one count of steps. */
final class Inquiry {
  /** The steps that are spent on explaining a failure. */
  private static final int EXPLANATION = 200_000;

  /**
   * What the rules for an atom with some argument given are taken to add, in candidates. It is low
   * because their instances are found once for a leaf, whereas each fact may start a new search.
   */
  private static final int DERIVED = 2;

  /** Instances of an atom, which end with null, and about how many there are. */
  record Options(long cost, Supplier<@Nullable Term> instances) {}

  private final Site site;
  private final Catalog catalog;
  private final Horn horn;
  private final int depth;
  private @Nullable Omitted omitted;
  private @Nullable Term doubt;
  private long steps;
  private boolean stale;

  Inquiry(Site site, Catalog catalog, Horn horn, int depth) {
    this.site = site;
    this.catalog = catalog;
    this.horn = horn;
    this.depth = Math.max(1, depth);
  }

  /** Closes the leaf by its hint, and failing that by a search. */
  Closing close(Leaf leaf) throws Rejection {
    Term goal = leaf.goal();
    Decision hint = leaf.hint();
    Rejection ofHint = null;
    if (hint != null && !(hint.focus() == goal && site.isPositive(goal))) {
      try {
        return attempt(leaf, hint);
      } catch (Rejection rejection) {
        stale = true;
        ofHint =
            rejection.reason() == Reason.NOT_IN_CONTEXT ? rejection : rejection.by(hint.focus());
      }
    }
    if (goal.isAtom() && leaf.children().isEmpty() && site.use(goal)) {
      Decision direct = site.isPositive(goal) ? Decision.RIGHT : Decision.left(goal, List.of());
      return new Closing(direct, List.of());
    }
    for (int allowed = 1; allowed > 0; allowed = deeper(allowed, depth)) {
      Search search = Search.ofLeaf(this, goal, leaf.children(), allowed, null);
      for (Decision found = search.nextDecision(); found != null; found = search.nextDecision()) {
        try {
          return attempt(leaf, found);
        } catch (Rejection misfit) {
          step();
        }
      }
    }
    if (ofHint != null && (doubt != null || isTelling(ofHint.reason()))) {
      throw ofHint;
    }
    if (doubt != null) {
      throw new Undecided(
          "unification cannot settle " + doubt + " for " + goal + "; that leaf needs its hint");
    }
    throw explain(leaf);
  }

  /** The next depth to try, or 0 after the last. Most gaps are shallow. */
  static int deeper(int tried, int most) {
    return tried >= most ? 0 : (int) Math.min(tried + 1L + tried / 4, most);
  }

  private Closing attempt(Leaf leaf, Decision decision) throws Rejection {
    Site.Filler filler = atom -> depth == 1 ? null : omitted().prove(atom, depth - 1);
    return site.close(leaf.goal(), decision, leaf.children(), filler);
  }

  /** Whether a hint that fails so is still about this goal, and says more than a search would. */
  private static boolean isTelling(Reason reason) {
    return reason != Reason.WRONG_HEAD
        && reason != Reason.WRONG_CHOICES
        && reason != Reason.WRONG_POLARITY;
  }

  private Rejection explain(Leaf leaf) {
    Nearest nearest = new Nearest(leaf.goal());
    steps = site.budget().limits().get(Limit.SEARCH) - EXPLANATION;
    try {
      Search.ofLeaf(this, leaf.goal(), leaf.children(), depth, nearest).nextDecision();
    } catch (Undecided enough) {
      site.budget().poll();
    }
    return nearest.rejection();
  }

  /** Whether the leaf has a hint that failed. */
  boolean isStale() {
    return stale;
  }

  Site site() {
    return site;
  }

  void step() {
    site.budget().tick();
    site.budget().limits().require(Limit.SEARCH, ++steps);
  }

  /** Notes a constraint that the search gave up on, and that may yet have a solution. */
  void doubt(Term constraint) {
    doubt = constraint;
  }

  boolean isHorn(Term clause) {
    return horn.isClause(clause);
  }

  Catalog.Rules rules() {
    return catalog.rules(site.budget());
  }

  Candidates<Rule> rulesFor(Closure atom, Unifier unifier) {
    return rules().byHead().find(atom, site.position(), unifier);
  }

  /** The instances of an atom that are lemmas, and then those that {@code nested} D_l prove. */
  Options options(Closure atom, int nested, Unifier unifier) {
    Term ground = unifier.ground(atom);
    if (ground != null) {
      boolean[] tried = {false};
      return new Options(
          0,
          () -> {
            boolean first = !tried[0];
            tried[0] = true;
            return first && holds(ground, nested) ? ground : null;
          });
    }
    Candidates<Term> lemmas = catalog.lemmas().find(atom, site.position(), unifier);
    Supplier<@Nullable Term> tabled = visible(lemmas, site::isPositive);
    if (nested == 0) {
      return new Options(lemmas.count(), tabled);
    }
    Candidates<Term> facts = catalog.facts().find(atom, site.position(), unifier);
    long cost = (long) lemmas.count() + facts.count();
    Supplier<@Nullable Term> known = concat(tabled, visible(facts, site::use));
    if (rulesFor(atom, unifier).count() == 0) {
      return new Options(cost, known);
    }
    Term pattern = unifier.freeze(atom).terms()[0];
    boolean unconstrained = pattern.looseBound() >= pattern.arity();
    long derived = unconstrained ? Integer.MAX_VALUE : DERIVED;
    return new Options(cost + derived, concat(known, omitted().instances(pattern, nested)));
  }

  private boolean holds(Term atom, int nested) {
    return site.isPositive(atom) || (nested > 0 && omitted().holds(atom, nested));
  }

  private Supplier<@Nullable Term> visible(Candidates<Term> candidates, Predicate<Term> seen) {
    return () -> {
      Term atom = candidates.next();
      for (; atom != null && !seen.test(atom); atom = candidates.next()) {
        step();
      }
      return atom;
    };
  }

  private static Supplier<@Nullable Term> concat(
      Supplier<@Nullable Term> first, Supplier<@Nullable Term> second) {
    return () -> {
      Term atom = first.get();
      return atom == null ? second.get() : atom;
    };
  }

  private Omitted omitted() {
    if (omitted == null) {
      omitted = new Omitted(this);
    }
    return omitted;
  }
}
