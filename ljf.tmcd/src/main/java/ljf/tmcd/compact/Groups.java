package ljf.tmcd.compact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ljf.core.Budget;
import ljf.core.Kind;
import ljf.core.Problem;
import ljf.core.Term;
import ljf.core.Terms;

/** The clauses of a program, sorted into the groups within which a certificate counts them. */
final class Groups {
  static final int FACTS = 0;
  static final int RULES = 1;
  static final int OTHERS = 2;

  private static final int AHEAD = 1 << 7;

  /** The facts of one predicate, its rules, or all the clauses that end in no atom. */
  static final class Group {
    final int sort;
    final Term symbol;
    final int arity;
    final List<Term> clauses = new ArrayList<>(1);

    /** The writer's number of each of the two ground shapes that cite it, once it is defined. */
    final int[] shapes = {-1, -1};

    /** Its number in the file, once it is declared. */
    int number = -1;

    /** How many of its clauses the file may cite. */
    int declared;

    /** The ordinal after the last one cited. */
    int next;

    private Group(int sort, Term symbol, int arity) {
      this.sort = sort;
      this.symbol = symbol;
      this.arity = arity;
    }

    @Override
    public String toString() {
      return sort == OTHERS
          ? "clauses that end in no atom"
          : (sort == FACTS ? "facts" : "rules") + " for " + symbol + "/" + arity;
    }
  }

  private final Terms terms;
  private final Budget budget;
  private final ByTerm<List<Group>> bySymbol = new ByTerm<>();

  /** By term id, below {@code hashed}. The parts of a term come before it in the pool. */
  private int[] hashes = {};

  private int hashed;

  /** The sum of what was prefetched, kept so that the compiler cannot drop the loads. */
  private int fetched;

  Groups(Problem problem, Budget budget) {
    this.terms = problem.terms();
    this.budget = budget;
    for (Term clause : problem.clauses()) {
      budget.tick();
      of(clause).clauses.add(clause);
    }
  }

  /** Where a clause ends: under each ∀, right of each ⊃, and left of each ∧−. */
  static Term end(Term clause) {
    Term end = clause;
    while (end.hasNegativeConnective()) {
      end = end.kind() == Kind.IMPLIES ? end.right() : end.part(0);
    }
    return end;
  }

  Group of(Term clause) {
    Term end = end(clause);
    return end.isAtom()
        ? get(end == clause ? FACTS : RULES, end.head(), end.arity())
        : get(OTHERS, terms.constant(""), 0);
  }

  /** The group, which is empty if the program has no such clause. */
  Group get(int sort, Term symbol, int arity) {
    List<Group> groups = bySymbol.get(symbol, () -> new ArrayList<>(1));
    for (int i = 0; i < groups.size(); i++) {
      if (groups.get(i).sort == sort && groups.get(i).arity == arity) {
        return groups.get(i);
      }
    }
    Group group = new Group(sort, symbol, arity);
    groups.add(group);
    return group;
  }

  /** A hash of the declared clauses, the same in every pool. It explains, and guards nothing. */
  int fingerprint(Group group) {
    int hash = 0;
    for (int i = 0; i < group.declared; i++) {
      int id = group.clauses.get(i).id();
      if (id >= hashes.length) {
        hashes = Arrays.copyOf(hashes, terms.size());
      }
      for (; hashed <= id; hashed++) {
        budget.tick();
        if (hashed % AHEAD == 0) {
          prefetch(hashed, Math.min(hashed + AHEAD, hashes.length));
        }
        hashes[hashed] = hash(terms.get(hashed));
      }
      hash = mix(hash, hashes[id]);
    }
    return hash;
  }

  /** Loads the hashes of the parts of some terms, in a loop whose waits for memory overlap. */
  private void prefetch(int from, int to) {
    int sum = 0;
    for (int id = from; id < to; id++) {
      Term term = terms.get(id);
      for (int i = 0; i < term.partCount(); i++) {
        sum += hashes[term.part(i).id()];
      }
    }
    fetched = sum;
  }

  private int hash(Term term) {
    int hash = mix(1, Code.tag(term.kind()));
    switch (term.kind()) {
      case CONSTANT, STRING -> {
        String text = term.name();
        for (int i = 0; i < text.length(); i++) {
          hash = mix(hash, text.charAt(i));
        }
      }
      case INTEGER -> {
        for (byte digit : term.integer().toByteArray()) {
          hash = mix(hash, digit & 0xFF);
        }
      }
      case BOUND, EIGEN -> hash = mix(hash, term.index());
      case BUILTIN -> hash = mix(hash, Code.RELATIONS.indexOf(term.relation()));
      default -> {}
    }
    for (int i = 0; i < term.partCount(); i++) {
      hash = mix(hash, hashes[term.part(i).id()]);
    }
    return hash;
  }

  private static int mix(int hash, int input) {
    return (Integer.rotateLeft(hash, 13) ^ input) * 0x9E3779B1 + 1;
  }
}
